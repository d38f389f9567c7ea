#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>

#include "support/checks.hpp"

namespace lbt::test {

/// A folder that is removed at the end of the test.
class Scratch {
 public:
  Scratch() { std::filesystem::create_directories(path); }
  Scratch(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(path); }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::ofstream{path / name, std::ios::binary} << bytes;
    return path / name;
  }

  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("lbt-test-" + std::to_string(getpid()));
};

inline std::string contents(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream{path, std::ios::binary}.rdbuf();
  return bytes.str();
}

/// What a compressed file of other people's data holds.
inline std::string real_text(const std::string& name) {
  const Scratch scratch;
  const std::filesystem::path path = scratch.path / "unpacked";
  const std::string unpack =
      "gzip -dc '" + real_data(name).string() + "' > '" + path.string() + "'";
  REQUIRE(std::system(unpack.c_str()) == 0);
  return contents(path);
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE(text.find(from) != std::string::npos);
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::vector<EventRecord> read_all(EventReader reader) {
  std::vector<EventRecord> records;
  for (EventRecord record; reader.read(record);) records.push_back(record);
  return records;
}

/// All the warnings of a file, joined.
inline std::string warnings_of(EventReader reader) {
  for (EventRecord record; reader.read(record);) continue;
  std::string all;
  for (const std::string& warning : reader.warnings()) all += warning + '\n';
  return all;
}

inline std::vector<InputSample> samples_of(EventReader reader) {
  for (EventRecord record; reader.read(record);) continue;
  return reader.samples();
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

inline std::filesystem::path case_file(const std::string& name) {
  return LBT_TESTS_DIR "/cases/" + name;
}

inline std::string case_text(const std::string& name) {
  return contents(case_file(name));
}

template <class Reader = EventReader>
Reader reader_of(const std::string& text, const ReadOptions& options = {}) {
  return {std::make_unique<std::istringstream>(text), "in.txt", options};
}

template <class Reader = EventReader>
std::vector<EventRecord> parse(const std::string& text, const ReadOptions& options = {}) {
  return read_all(reader_of<Reader>(text, options));
}

inline std::string formatted(const std::vector<EventRecord>& records,
                             const EventEncoder& format = csv_format) {
  std::string text = format.header();
  for (const EventRecord& record : records) format.append_event(text, record);
  return text + format.footer(records.back().cross_section);
}

/// Two events that use every field.
inline std::vector<EventRecord> sample_events() {
  const Parton jet{up, Origin::jet, massless(0.1, 1e-7, 1e4 / 3), {8, 1 / 3.0, -2, 7}, 1, 0.7};
  const Parton recoil{gluon, Origin::radiated, massless(1, 2, -3), {8, 0, 0, 0.1}, -1, 0};
  const Parton hole{anti(strange), Origin::negative, massless(-1, 0.5, 0), {8, 1, 1, 1}, -1, 0};
  const Parton pion{{211}, Origin::jet, {5, 3, 0, 0}, {}, 1, 0};
  return {{3, 0.1 / 3, {2.5e9, 1e8}, {jet, recoil, hole}}, {4, -2, {2.5e9, 1e8}, {pion}}};
}

inline std::size_t count_particles(const std::vector<EventRecord>& records) {
  std::size_t count = 0;
  for (const EventRecord& record : records) count += record.partons.size();
  return count;
}

}  // namespace lbt::test
