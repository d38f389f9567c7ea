#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace lbt::test {

struct Row {
  std::map<std::string, std::string> text;

  double operator[](const std::string& column) const { return std::stod(text.at(column)); }
};

/// The rows of a CSV file in tests/reference.
inline std::vector<Row> reference(const std::string& name) {
  const auto split = [](const std::string& line) {
    std::vector<std::string> fields;
    std::istringstream in{line};
    for (std::string field; std::getline(in, field, ',');) fields.push_back(field);
    return fields;
  };
  std::ifstream file{LBT_TESTS_DIR "/reference/" + name};
  std::string line;
  std::getline(file, line);
  const std::vector<std::string> header = split(line);
  std::vector<Row> rows;
  while (std::getline(file, line)) {
    const std::vector<std::string> fields = split(line);
    Row& row = rows.emplace_back();
    for (std::size_t i = 0; i < fields.size(); ++i) row.text[header.at(i)] = fields[i];
  }
  REQUIRE(!rows.empty());
  return rows;
}

}  // namespace lbt::test
