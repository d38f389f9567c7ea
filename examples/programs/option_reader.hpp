#pragma once

#include <algorithm>
#include <concepts>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <lbt/core/four_vector.hpp>

#include "command_line.hpp"
#include "summary.hpp"

namespace programs {

/// Reads options, and records each for the summary.
class OptionReader {
 public:
  OptionReader(const Arguments& arguments, std::map<std::string, Setting>& record)
      : arguments_{arguments}, record_{record} {}

  bool given(const std::string& name) const { return arguments_.given(name); }
  bool denied(const std::string& name) const { return arguments_.denied(name); }
  /// `implied` by other options, it is on unless it is set to false.
  bool flag(const std::string& name, bool implied = false) {
    return keep(name, given(name) || (implied && !denied(name)));
  }
  double number(const std::string& name) { return keep(name, arguments_.number(name)); }
  std::uint64_t count(const std::string& name) { return keep(name, arguments_.count(name)); }
  std::vector<double> numbers(const std::string& name) {
    return keep(name, arguments_.numbers(name));
  }

  std::string text(const std::string& name) {
    return arguments_.text(name).empty() ? "" : keep(name, arguments_.text(name));
  }

  /// Not recorded.
  std::vector<std::string> texts(const std::string& name) const { return arguments_.texts(name); }

  /// One file is recorded as its name, and several as a list.
  std::vector<std::string> files(const std::string& name) {
    std::vector<std::string> paths = arguments_.texts(name);
    if (paths.size() == 1) keep(name, paths[0]);
    if (paths.size() > 1) keep(name, paths);
    return paths;
  }

  lbt::ThreeVector vector(const std::string& name) {
    const auto [x, y, z] = arguments_.triple(name);
    keep(name, std::vector{x, y, z});
    return {x, y, z};
  }

  /// Records an option that a user's program has or reads, which then applies in any run.
  void claim(const Option& option) {
    const std::string& name = *claimed_.insert(option.name).first;
    expect(name);
    const std::vector<std::string> values = texts(name);
    if (option.placeholder.empty()) {
      flag(name);
    } else if (option.kind == Kind::text || values.empty() ||
               std::find_first_of(values.begin(), values.end(), option.words.begin(),
                                  option.words.end()) != values.end()) {
      files(name);
    } else if (option.arity != Arity::one) {
      numbers(name);
    } else {
      keep(name, option.kind == Kind::count ? Setting{count(name)} : Setting{number(name)});
    }
  }

  /// Returns `condition`. If it is false, none of the options may be given.
  bool applies(bool condition, std::initializer_list<const char*> names, const char* where) const {
    for (const char* name : names) {
      if (!condition && given(name) && !claimed_.contains(name)) {
        fail("--", name, " is not applicable here: it applies only ", where);
      }
    }
    return condition;
  }

  template <std::convertible_to<Setting> T>
  T keep(const std::string& name, T value) {
    expect(name) = value;
    return value;
  }

  /// Its place in the record, which is null until it is kept.
  Setting& expect(std::string name) {
    std::replace(name.begin(), name.end(), '-', '_');
    return record_[name];
  }

 private:
  const Arguments& arguments_;
  std::map<std::string, Setting>& record_;
  std::set<std::string> claimed_;
};

}  // namespace programs
