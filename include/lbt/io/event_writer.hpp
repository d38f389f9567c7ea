#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

#include <lbt/core/errors.hpp>
#include <lbt/io/detail/jetscape/source.hpp>
#include <lbt/io/detail/text/fields.hpp>
#include <lbt/io/event_record.hpp>
#include <lbt/io/output_file.hpp>

namespace lbt {

/// A file format, as the three pieces of its text. They keep no state, so threads can turn events
/// into text at the same time.
struct EventFormat {
  std::string (*header)();
  void (*append_event)(std::string& text, const EventRecord& record);
  std::string (*footer)(const CrossSection& cross_section);
};

namespace detail {

inline void require_valid(const EventRecord& record) {
  require_finite("the event weight", record.weight);
  require_finite("the cross section", record.cross_section.value + record.cross_section.error);
  for (const Parton& parton : record.partons) require_valid(parton);
  for (const Beam& beam : record.beams.value_or(std::array<Beam, 2>{})) {
    require_known(beam.flavour);
    if (!is_finite(beam.momentum)) fail("a beam's momentum must be finite, but is ", beam.momentum);
  }
}

inline void append(std::string& text, const FourVector& v, char separator) {
  for (const double component : {v.t(), v.x(), v.y(), v.z()}) append(text, component, separator);
}

inline void append_csv(std::string& text, const EventRecord& record) {
  require_valid(record);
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
    append(text, record.cross_section.value, ',');
    append(text, record.cross_section.error, '\n');
  }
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

/// Everything in the record, at round-trip precision.
inline constexpr EventFormat csv_format{
    []() -> std::string {
      return "event,pdg,origin,weight,E,px,py,pz,t,x,y,z,event_weight,formation_time,cross_section,"
             "cross_section_error\n";
    },
    detail::append_csv, [](const CrossSection&) { return std::string{}; }};

/// JETSCAPE's final state, version 2. It has no place for positions, origins or formation times.
inline constexpr EventFormat jetscape_format{
    []() -> std::string {
      return "#\tJETSCAPE_FINAL_STATE\tv2\t|\tN\tpid\tstatus\tE\tPx\tPy\tPz\n";
    },
    detail::append_jetscape, detail::jetscape_footer};

/// Streams events to a file, which appears only with `commit`.
class EventWriter {
 public:
  EventWriter(const std::filesystem::path& path, const EventFormat& format)
      : format_{format}, file_{path} {
    file_.write(format.header());
  }

  void write(const EventRecord& record) {
    text_.clear();
    format_.append_event(text_, record);
    file_.write(text_);
    if (record.cross_section.value != 0) cross_section_ = record.cross_section;
  }

  void commit() {
    file_.write(format_.footer(cross_section_));
    file_.commit();
  }

 private:
  EventFormat format_;
  OutputFile file_;
  std::string text_;
  CrossSection cross_section_;
};

}  // namespace lbt
