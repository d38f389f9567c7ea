#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include <lbt/io/detail/table/columns.hpp>
#include <lbt/io/detail/text/input.hpp>

namespace lbt::detail {

/// The words of a line, whatever its delimiter and its quotes.
class Words {
 public:
  const Fields& of(std::string_view line) {
    const auto separates = [](char c) {
      return std::string_view{";|,#\"'"}.find(c) != std::string_view::npos;
    };
    spaced_ = line;
    std::replace_if(spaced_.begin(), spaced_.end(), separates, ' ');
    split(spaced_, ' ', words_);
    return words_;
  }

 private:
  std::string spaced_;
  Fields words_;
};

/// Reads past a table's titles and header to its first row, and finds its columns and delimiter.
class TableLayout {
 public:
  /// `named` are the user's columns, or empty.
  TableLayout(TextInput& input, const std::string& named) {
    if (!named.empty()) columns = parse_columns(named);
    skip_to_first_row(input);

    // A comment is the header only if it fits the row.
    const bool plain = header_ && !header_is_comment_;
    if (header_ && !plain &&
        !(header_->fault().empty() && find_delimiter(input.line(), header_->size()))) {
      header_.reset();
    }
    if (!plain && stray_line_ > 0) {
      input.reject_at(stray_line_,
                      "this is neither a whole row nor a title: mend it, or start it with #");
    }
    if (header_ && named.empty()) {
      if (!header_->fault().empty()) input.reject_at(header_line_, header_->fault());
      columns = *header_;
    } else if (header_) {
      require_agreement(input);
    } else if (named.empty()) {
      input.reject(
          "the table has no header, so name its columns, as in --columns "
          "pdg,E,px,py,pz,formation_time");
    }

    if (find_delimiter(input.line(), columns.size())) return;
    if (!header_) {
      input.reject("the row has ", words_.of(input.line()).size(), " values, but ", columns.size(),
                   " columns were named; name each, with _ for one to skip");
    }
    // The row is faulty. The header's delimiter gives the clearest message.
    delimiter = ' ';
    for (const char known : table_delimiters.substr(0, 4)) {
      if (header.find(known) != std::string::npos && delimiter == ' ') delimiter = known;
    }
  }

  /// Whether the line is the header again, in any spelling, as where files were joined.
  bool recurs_at(const TextInput& input) const {
    if (input.line() == header) return true;
    if (!header_ || (!input.is_comment() && holds_number(input.line()))) return false;
    const std::optional<Columns> found = find_header(input.line());
    if (!found || (input.is_comment() && !found->fault().empty())) return false;
    if (found->mean_the_same_as(*header_)) return true;
    if (input.is_comment() && found->size() != header_->size()) return false;
    input.reject("this header has other columns than that in line ", header_line_,
                 ": give each table its own file");
  }

  Columns columns;
  char delimiter = ' ';
  std::string header;  ///< its text

 private:
  static constexpr int max_title_lines = 1000;

  static bool is_number(std::string_view word) { return parse_number(word).has_value(); }

  /// A digit that starts a word, which most rows show at once.
  static bool holds_number(std::string_view line) {
    constexpr std::string_view before = ";\t|, \"'-+";
    for (std::size_t i = 0; i < line.size(); ++i) {
      const bool is_digit = line[i] >= '0' && line[i] <= '9';
      if (is_digit && (i == 0 || before.find(line[i - 1]) != std::string_view::npos)) return true;
    }
    return false;
  }

  void skip_to_first_row(TextInput& input) {
    for (int titles = 0; !input.at_end() && titles < max_title_lines; ++titles, input.advance()) {
      const bool settled = header_ && !header_is_comment_ && header_->fault().empty();
      std::optional<Columns> found = find_header(input.line());
      if (found && !(settled && input.is_comment())) {
        header_ = std::move(found);
        header = input.line();
        header_line_ = input.line_number();
        header_is_comment_ = input.is_comment();
      } else if (!input.is_comment()) {
        if (settled || is_row(input.line())) return;
        if (is_broken_row(input.line())) stray_line_ = input.line_number();
      }
    }
    input.reject(header_ ? "the table has no rows"
                         : "found no table of particles, and no JETSCAPE or HepMC header");
  }

  bool is_row(std::string_view line) {
    const Fields& words = words_.of(line);
    const auto numbers =
        static_cast<std::size_t>(std::count_if(words.begin(), words.end(), is_number));
    const bool may_start_with_text =
        columns.size() > 0 && (columns[0].role == Role::skipped || columns[0].role == Role::origin);
    return numbers >= 3 && 2 * numbers > words.size() &&
           (may_start_with_text || is_number(words[0]));
  }

  /// It starts with a number, and has no word that a title would have.
  bool is_broken_row(std::string_view line) {
    const Fields& words = words_.of(line);
    const auto is_text = [](std::string_view word) {
      return !is_number(word) && word.find_first_not_of("0123456789.+-*") == 0;
    };
    return !words.empty() && is_number(words[0]) &&
           std::none_of(words.begin(), words.end(), is_text);
  }

  bool find_delimiter(std::string_view row, std::size_t count) {
    const auto is_several_numbers = [&](std::string_view field) {
      const std::size_t gap = field.find_first_of(" \t");
      return gap != std::string_view::npos && is_number(field.substr(0, gap)) &&
             is_number(field.substr(field.find_last_of(" \t") + 1));
    };
    Fields fields;
    for (const char known : table_delimiters) {
      delimiter = known;
      split(row, known, fields);
      if (fields.size() == count &&
          std::none_of(fields.begin(), fields.end(), is_several_numbers)) {
        return true;
      }
    }
    return false;
  }

  /// Named columns may add to a header or skip some of it, but not contradict it.
  void require_agreement(const TextInput& input) const {
    for (std::size_t i = 0; i < std::min(header_->size(), columns.size()); ++i) {
      const Column& named = columns[i];
      const Column& found = (*header_)[i];
      if (named.role == Role::skipped || found.role == Role::skipped) continue;
      if (named.role != found.role || named.scale != found.scale) {
        input.reject_at(header_line_, "column ", i + 1, " was named '", name(named.role),
                        "', but the header has '", name(found.role), "'",
                        named.role == found.role ? " in another unit" : "");
      }
    }
  }

  std::optional<Columns> header_;
  std::size_t header_line_ = 0;
  bool header_is_comment_ = false;
  std::size_t stray_line_ = 0;
  Words words_;
};

}  // namespace lbt::detail
