#pragma once

#include <HepMC3/Attribute.h>
#include <HepMC3/GenRunInfo.h>
#include <HepMC3/WriterAscii.h>

#include <limits>
#include <memory>
#include <sstream>
#include <string>

#include <lbt/io/detail/hepmc_source.hpp>
#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>

// HepMC in and out. Link lbt::hepmc3.

namespace lbt {

/// An EventReader that reads HepMC2 and HepMC3 ASCII files too.
class HepMCEventReader : public EventReader {
 public:
  explicit HepMCEventReader(const std::filesystem::path& path, const ReadOptions& options = {})
      : EventReader{detail::TextInput{path}, path, options, make_source} {}

  HepMCEventReader(std::unique_ptr<std::istream> stream, std::string name,
                   const ReadOptions& options = {})
      : EventReader{{std::move(stream), std::move(name)}, {}, options, make_source} {}

 private:
  static std::unique_ptr<detail::EventSource> make_source(detail::TextInput input,
                                                          const ReadOptions& options) {
    return std::make_unique<detail::HepMCSource>(std::move(input), options);
  }
};

namespace detail {

inline constexpr std::string_view hepmc3_end = "HepMC::Asciiv3-END_EVENT_LISTING";

/// The library's whole listing of one event or of none.
inline std::string hepmc3_listing(const HepMC3::GenEvent* event) {
  std::ostringstream stream;
  {
    const auto run = std::make_shared<HepMC3::GenRunInfo>();
    run->set_weight_names({"Default"});
    HepMC3::WriterAscii writer{stream, run};
    if (event != nullptr) writer.write_event(*event);
  }
  std::string text = std::move(stream).str();
  text.resize(std::min(text.size(), text.find(hepmc3_end)));
  return text;
}

/// A HepMC particle has no position, and its vertex needs a parent. So each parton comes from a
/// vertex of its own, where it stands, whose parent is a copy of it with the status 2.
inline void add_parton(HepMC3::GenEvent& event, const Parton& parton) {
  const FourVector& p = parton.momentum;
  const FourVector x = 1 / fm_per_mm * parton.position;
  const auto make = [&](int status) {
    return std::make_shared<HepMC3::GenParticle>(HepMC3::FourVector{p.px(), p.py(), p.pz(), p.e()},
                                                 parton.flavour.pdg, status);
  };
  const auto particle = make(parton.weight < 0 ? negative_status : 1);
  const auto vertex =
      std::make_shared<HepMC3::GenVertex>(HepMC3::FourVector{x.x(), x.y(), x.z(), x.t()});
  vertex->add_particle_in(make(2));
  vertex->add_particle_out(particle);
  event.add_vertex(vertex);

  const auto annotate = [&](const std::string& key, std::string_view value) {
    particle->add_attribute(key, std::make_shared<HepMC3::StringAttribute>(std::string{value}));
  };
  const auto annotate_number = [&](const std::string& key, double value) {
    std::string digits;
    append(digits, value, ' ');
    annotate(key, trimmed(digits));
  };
  annotate("lbt_origin", name(parton.origin));
  if (std::abs(parton.weight) != 1) annotate_number("lbt_weight", parton.weight);
  if (parton.formation_time != 0) annotate_number("lbt_formation_time", parton.formation_time);
}

inline void append_hepmc3(std::string& text, const EventRecord& record) {
  require_valid(record);
  if (!std::in_range<int>(record.number)) {
    fail("HepMC3 event numbers end at ", std::numeric_limits<int>::max(), ", but this is ",
         record.number);
  }
  HepMC3::GenEvent event{HepMC3::Units::GEV, HepMC3::Units::MM};
  event.set_event_number(static_cast<int>(record.number));
  event.weights() = {record.weight};
  event.add_attribute("lbt_format", std::make_shared<HepMC3::IntAttribute>(1));
  if (record.cross_section.value != 0) {
    const auto cross_section = std::make_shared<HepMC3::GenCrossSection>();
    event.set_cross_section(cross_section);
    cross_section->set_cross_section(record.cross_section.value, record.cross_section.error);
  }
  for (const Parton& parton : record.partons) add_parton(event, parton);

  const std::string listing = hepmc3_listing(&event);
  text.append(listing, listing.find("\nE ") + 1);
}

}  // namespace detail

/// HepMC3 ASCII. Positive partons have status 1 and negative ones status 3; lengths are in mm.
inline constexpr EventFormat hepmc3_format{
    [] { return detail::hepmc3_listing(nullptr); }, detail::append_hepmc3,
    [](const CrossSection&) { return std::string{detail::hepmc3_end} + "\n\n"; }};

}  // namespace lbt
