#include "report.hpp"

#include <algorithm>
#include <iomanip>
#include <optional>
#include <sstream>

#include <lbt/io/output_file.hpp>

namespace comparison {
namespace {

void write_cells(std::ostream& out, const std::optional<lbt::Estimate>& value) {
  if (value) {
    out << ',' << value->mean << ',' << value->error;
  } else {
    out << ",,";
  }
}

std::string table_of_bins(const std::vector<Result>& results) {
  std::ostringstream out;
  out << "model,coupling,events,collision,measurement,low,high,before,before_error,after,"
         "after_error,ratio,ratio_error,difference,difference_error\n";
  for (const auto& [task, coupling, histogram, events, luminosity] : results) {
    const bool is_spectrum = histogram.normalised() == lbt::Normalised::per_event;
    for (std::size_t bin = 0; bin < histogram.size() && events > 0; ++bin) {
      out << coupling.model << ',' << coupling.value << ',' << events << ','
          << task.measured->collision.name() << ',' << std::quoted(task.measurement->name, '"', '"')
          << ',' << histogram.edges()[bin] << ',' << histogram.edges()[bin + 1];
      for (const lbt::Stage stage : {lbt::Stage::before, lbt::Stage::after}) {
        write_cells(out, is_spectrum ? 1 / luminosity * histogram.total(stage, bin)
                                     : histogram.value(stage, bin));
      }
      write_cells(out, histogram.ratio(bin));
      write_cells(out, is_spectrum ? std::nullopt : std::optional{histogram.difference(bin)});
      out << '\n';
    }
  }
  return out.str();
}

std::string table_of_panels(const std::vector<Task>& tasks,
                            const std::vector<std::string>& own_media) {
  std::ostringstream out;
  out.precision(10);
  out << "panel,sqrt_s,falls_as,reference_factor,reference_power,measurement,collision,medium,"
         "title,"
         "x_label,y_label,shown,credit,table,reference,reference_label\n";
  for (const auto& [measurement, measured] : tasks) {
    const Measurement& m = *measurement;
    const std::string collision = measured->collision.name();
    const std::string medium =
        std::count(own_media.begin(), own_media.end(), collision) > 0 ? "own" : "ideal";
    out << m.panel << ',' << m.sample->source->sqrt_s << ',' << m.falls_as << ','
        << m.reference.factor << ',' << m.reference.power;
    for (const std::string& text :
         {m.name, collision, medium, m.title, m.x_label, m.y_label, m.shown, m.credit,
          measured->table, m.reference.table, m.reference.label}) {
      out << ',' << std::quoted(text, '"', '"');
    }
    out << '\n';
  }
  return out.str();
}

}  // namespace

void write_report(const std::filesystem::path& folder, const std::vector<Task>& tasks,
                  const std::vector<Result>& results, const std::vector<std::string>& own_media) {
  lbt::OutputFile bins{folder / "data.csv"};
  lbt::OutputFile panels{folder / "data_panels.csv"};
  bins.write(table_of_bins(results));
  panels.write(table_of_panels(tasks, own_media));
  bins.commit();
  panels.commit();
}

}  // namespace comparison
