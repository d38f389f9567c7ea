#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <lbt/core/errors.hpp>
#include <lbt/io/detail/jetscape/source.hpp>
#include <lbt/io/detail/text/fields.hpp>
#include <lbt/io/event_record.hpp>
#include <lbt/io/output_file.hpp>

namespace lbt {

/// A file format, as the pieces of its text. They keep no state, so threads can turn events
/// into text at the same time.
struct EventFormat {
  std::string (*header)();  ///< what the file begins with
  void (*append_event)(std::string& text, const EventRecord& record);  ///< adds one event's text
  std::string (*footer)(const CrossSection& cross_section);            ///< what it ends with
  /// For a format whose events cannot say which sample they are of.
  std::string (*between_samples)(const CrossSection& of_the_ended) = nullptr;
};

/// The same pieces, where they may hold settings. Threads can share one.
struct EventEncoder {
  /// Takes the pieces of a format, of which any may then be replaced.
  // NOLINTNEXTLINE(google-explicit-constructor): every format is an encoder
  EventEncoder(const EventFormat& format)
      : header{format.header}, append_event{format.append_event}, footer{format.footer} {
    if (format.between_samples != nullptr) between_samples = format.between_samples;
  }

  /// @{
  /// As in EventFormat.
  std::function<std::string()> header;
  std::function<void(std::string& text, const EventRecord& record)> append_event;
  std::function<std::string(const CrossSection& cross_section)> footer;
  std::function<std::string(const CrossSection& of_the_ended)> between_samples =
      [](const CrossSection&) { return std::string{}; };
  /// @}
};

/// Further columns of a CSV file, in this order.
struct CsvOptions {
  bool sites = false;    ///< `impact_parameter`, `vertex_x`, `vertex_y` and `vertex_z`
  bool samples = false;  ///< `sample`
};

namespace detail {

inline void require_valid(const EventRecord& record) {
  require_finite("the event weight", record.weight);
  require_finite("the cross section", record.cross_section.value + record.cross_section.error);
  for (const Parton& parton : record.partons) require_valid(parton);
  if (record.vertex && !is_finite(*record.vertex))
    fail("the vertex must be finite, but is ", *record.vertex);
  const HeavyIon nuclei = record.heavy_ion.value_or(HeavyIon{});
  for (const auto& number : {nuclei.impact_parameter, nuclei.centrality, nuclei.event_plane,
                             nuclei.nucleon_cross_section}) {
    require_finite("a number of the nuclei's collision", number.value_or(0));
  }
  for (const Beam& beam : record.beams.value_or(std::array<Beam, 2>{})) {
    require_known(beam.flavour);
    if (!is_finite(beam.momentum)) fail("a beam's momentum must be finite, but is ", beam.momentum);
  }
}

inline void append(std::string& text, const FourVector& v, char separator) {
  for (const double component : {v.t(), v.x(), v.y(), v.z()}) append(text, component, separator);
}

inline constexpr std::string_view csv_columns =
    "event,pdg,origin,weight,E,px,py,pz,t,x,y,z,event_weight,formation_time,cross_section,"
    "cross_section_error";

/// What is not known stays empty.
inline void append_site(std::string& text, const EventRecord& record) {
  const std::optional<double> b = record.heavy_ion.value_or(HeavyIon{}).impact_parameter;
  b ? append(text, *b, ',') : text.push_back(',');
  const FourVector at = record.vertex.value_or(FourVector{});
  for (const double x : {at.x(), at.y(), at.z()})
    record.vertex ? append(text, x, ',') : text.push_back(',');
}

inline void append_csv(std::string& text, const EventRecord& record, const CsvOptions& options) {
  require_valid(record);
  std::string last;  // the columns that all rows share
  for (const double number : {record.cross_section.value, record.cross_section.error})
    append(last, number, ',');
  if (options.sites) append_site(last, record);
  if (options.samples) append(last, record.sample, ',');
  last.back() = '\n';
  for (const Parton& parton : record.partons) {
    append(text, record.number, ',');
    append(text, parton.flavour.pdg, ',');
    text += name(parton.origin);
    text += ',';
    append(text, parton.weight, ',');
    append(text, parton.momentum, ',');
    append(text, parton.position, ',');
    append(text, record.weight, ',');
    append(text, parton.formation_time, ',');
    text += last;
  }
}

inline std::string jetscape_header() {
  return "#\tJETSCAPE_FINAL_STATE\tv2\t|\tN\tpid\tstatus\tE\tPx\tPy\tPz\n";
}

inline void append_jetscape(std::string& text, const EventRecord& record) {
  require_valid(record);
  text += "#\tEvent\t";
  append(text, record.number, '\t');
  text += "weight\t";
  append(text, record.weight, '\t');
  text += "EPangle\t0\tN_partons\t";
  append(text, record.partons.size(), '\n');
  for (std::size_t i = 0; i < record.partons.size(); ++i) {
    const Parton& parton = record.partons[i];
    if (std::abs(parton.weight) != 1) {
      fail("a JETSCAPE file holds only weights of 1 and -1, not ", parton.weight,
           ": write CSV or HepMC3");
    }
    append(text, i, ' ');
    append(text, parton.flavour.pdg, ' ');
    text += parton.weight < 0 ? "-1 " : "0 ";
    append(text, parton.momentum, ' ');
    text.back() = '\n';
  }
}

inline std::string jetscape_footer(const CrossSection& cross_section) {
  std::string text = "#\tsigmaGen\t";
  append(text, cross_section.value / picobarn_per_millibarn, '\t');
  text += "sigmaErr\t";
  append(text, cross_section.error / picobarn_per_millibarn, '\n');
  return text;
}

}  // namespace detail

/// The particles, the chosen weight and the cross section, at round-trip precision.
inline constexpr EventFormat csv_format{
    [] { return std::string{detail::csv_columns} + '\n'; },
    [](std::string& text, const EventRecord& record) { detail::append_csv(text, record, {}); },
    [](const CrossSection&) { return std::string{}; }};

/// With a last column `sample`, for a file of several.
inline constexpr EventFormat csv_format_with_samples{
    [] { return std::string{detail::csv_columns} + ",sample\n"; },
    [](std::string& text, const EventRecord& record) {
      detail::append_csv(text, record, {.samples = true});
    },
    csv_format.footer};

/// `csv_format`, with these columns too.
inline EventEncoder csv_encoder(const CsvOptions& options) {
  EventEncoder encoder{csv_format};
  encoder.header = [options] {
    return detail::text(detail::csv_columns,
                        options.sites ? ",impact_parameter,vertex_x,vertex_y,vertex_z" : "",
                        options.samples ? ",sample\n" : "\n");
  };
  encoder.append_event = [options](std::string& text, const EventRecord& record) {
    detail::append_csv(text, record, options);
  };
  return encoder;
}

/// JETSCAPE's final state, version 2. It has no place for positions, origins or formation times.
inline constexpr EventFormat jetscape_format{
    detail::jetscape_header, detail::append_jetscape, detail::jetscape_footer,
    [](const CrossSection& of_the_ended) {
      return detail::jetscape_footer(of_the_ended) + detail::jetscape_header();
    }};

/// Streams events to a file, which appears only with `commit`.
class EventWriter {
 public:
  /// Writes the header of a format, such as `csv_format`. Throws FileError if it cannot.
  EventWriter(const std::filesystem::path& path, const EventFormat& format)
      : EventWriter{path, EventEncoder{format}} {}

  /// The same for a format with settings, such as `csv_encoder` gives.
  EventWriter(const std::filesystem::path& path, EventEncoder encoder)
      : format_{std::move(encoder)}, file_{path} {
    file_.write(format_.header());
  }

  /// Appends one event. Throws InvalidValue if the format cannot hold it, and FileError if the
  /// writing fails.
  void write(const EventRecord& record) {
    text_.clear();
    format_.append_event(text_, record);
    if (std::exchange(sample_, record.sample).value_or(record.sample) != record.sample) {
      file_.write(format_.between_samples(std::exchange(cross_section_, {})));
    }
    file_.write(text_);
    if (record.cross_section.value != 0) cross_section_ = record.cross_section;
  }

  /// Writes the footer, and gives the file its name. Throws FileError if it cannot.
  void commit() {
    file_.write(format_.footer(cross_section_));
    file_.commit();
  }

 private:
  EventEncoder format_;
  OutputFile file_;
  std::string text_;
  std::optional<std::size_t> sample_;
  CrossSection cross_section_;
};

}  // namespace lbt
