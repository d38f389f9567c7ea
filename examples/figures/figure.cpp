#include "figure.hpp"

#include <lbt/io/output_file.hpp>

namespace figures {

void Series::add(const Place& place, const lbt::Estimate& value) const {
  out_ << prefix_ << place.x << ',' << place.width << ',' << place.y << ',' << value.mean << ','
       << value.error << '\n';
}

void Series::add(const lbt::EventHistogram<1>& histogram, double factor) const {
  for (std::size_t bin = 0; bin < histogram.size(); ++bin) {
    add(bin_of(histogram.edges(), bin), factor * histogram.density(bin));
  }
}

Driver::Driver(const programs::Arguments& arguments)
    : arguments_{arguments}, seed_{arguments.count("seed") << 16} {
  std::filesystem::create_directories(arguments.text("folder"));
}

lbt::EventLoop Driver::loop(double events) {
  const auto count =
      static_cast<std::uint64_t>(arguments_.given("full") ? events : std::ceil(events / 25));
  return programs::shown_loop(count, seed_++, arguments_.count("threads"));
}

Series Driver::series(const std::string& figure, const std::string& panel,
                      const std::string& name) {
  std::ostream& out = files_[figure];
  out.precision(10);
  return {out, '"' + panel + "\",\"" + name + "\","};
}

void Driver::save() const {
  for (const auto& [figure, rows] : files_) {
    lbt::OutputFile file{std::filesystem::path{arguments_.text("folder")} / (figure + ".csv")};
    file.write("panel,series,x,width,y,value,error\n" + rows.str());
    file.commit();
  }
}

int run(int argc, char** argv, const std::string& description,
        const std::function<void(Driver&)>& body, std::vector<programs::Option> more_options) {
  more_options.insert(more_options.end(),
                      {{"folder", "PATH", ".", "where the CSV files go"},
                       {"full", "", "", "25 times the quick statistics"},
                       {"seed", "N", "1", "of the random numbers", programs::Kind::count},
                       {"threads", "N", "0", "0 for all", programs::Kind::count}});
  const std::string program = std::filesystem::path{argv[0]}.filename().string();
  return programs::run_program(
      argc, argv, {description, "  " + program + " --full --folder figures", more_options},
      [&](const programs::Arguments& arguments) {
        Driver driver{arguments};
        body(driver);
        driver.save();
      });
}

lbt::Edges stepped_edges(std::initializer_list<std::pair<double, double>> steps) {
  lbt::Edges edges{0};
  for (const auto& [width, end] : steps) {
    while (edges.back() + width / 2 < end) edges.push_back(edges.back() + width);
  }
  return edges;
}

}  // namespace figures
