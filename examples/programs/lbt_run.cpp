// Sends partons or whole events through a medium.

#include <atomic>
#include <csignal>
#include <iostream>

#include <lbt/core/version.hpp>
#include <lbt/parallel/event_loop.hpp>

#include "event_files.hpp"
#include "simulation.hpp"

namespace programs {
namespace {

std::atomic<bool> interrupted{false};

/// Stops at the next event, so that the partial files are removed. A second signal kills at once.
void interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

void require_uninterrupted() {
  if (interrupted) throw std::runtime_error{"interrupted; no file was written"};
}

/// Consecutive events on their way through the pipeline. Its memory is used again and again.
struct Batch {
  std::uint64_t first = 0;
  std::size_t size = 0;
  std::vector<lbt::EventRecord> records{1};  ///< the input, or one for scratch
  std::vector<EventResult> results;
  std::string text;
};

/// Events are read and summed one by one and in order, so neither the number of threads nor the
/// size of the batches can change a bit of the result.
class Run {
 public:
  explicit Run(const Settings& settings) : settings_{settings}, next_{settings.first_event} {
    if (!settings.output.empty()) format_ = output_format(settings.output);
    if (!settings.input.empty()) reader_.emplace(open_events(settings.input, settings.reading));
    simulation_.emplace(settings);

    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU}) {
      if (std::signal(signal, interrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
    }
    // A file size limit and a closed pipe are then errors, like a full disk.
    for (const int signal : {SIGXFSZ, SIGPIPE}) std::signal(signal, SIG_IGN);
    if (!settings.summary.empty()) summary_file_.emplace(settings.summary);
    if (format_) output_.emplace(settings.output).write(format_->header());
  }

  Summary complete() {
    skip_to_first_event();
    Progress progress{settings_.events.value_or(0)};
    lbt::detail::OrderedPipeline<Batch>::run(
        settings_.threads, {},
        {[&](Batch& batch) { return fill(batch); }, [&](Batch& batch) { work(batch); },
         [&](Batch& batch) {
           finish(batch);
           progress.show(batch.first + batch.size - settings_.first_event);
         }});
    require_uninterrupted();

    const std::uint64_t events = next_ - settings_.first_event;
    if (events == 0) {
      lbt::detail::fail(settings_.input, " has no event number ", next_, ", counted from 0");
    }
    if (events < settings_.events) {
      warn(lbt::detail::text(settings_.input, " ends after ", events, " of the ", *settings_.events,
                             " events asked for"));
    }
    Summary summary{std::string{lbt::version},
                    settings_.record,
                    {{settings_.first_event, events}},
                    totals_,
                    {cross_section_.value, cross_section_.error}};
    if (output_) output_->write(format_->footer(cross_section_));
    if (summary_file_) summary_file_->write(to_json(summary));
    for (const auto step : {&lbt::OutputFile::close, &lbt::OutputFile::commit}) {
      if (output_) (*output_.*step)();
      if (summary_file_) (*summary_file_.*step)();
    }
    report_doubts();
    return summary;
  }

 private:
  static constexpr std::size_t max_batch_size = 1024;

  void report_doubts() const {
    if (!reader_) return;
    for (const std::string& doubt : reader_->warnings()) warn(doubt);
    if (totals_.means[partons].sum_of_weights() == 0) {
      warn("the event weights add up to 0, so no mean is defined");
    }
    if (totals_.means[leading_pt2].events() == 0) {
      warn("the input has no light parton of positive weight");
    }
    if (jet_changes_ > 0) {
      warn(lbt::detail::text("in ", jet_changes_,
                             " of the events, the leading jet ends up more than R from where it "
                             "began: the jet losses then compare two different jets"));
    }
  }

  void skip_to_first_event() {
    lbt::EventRecord skipped;
    for (std::uint64_t n = 0; reader_ && n < settings_.first_event && reader_->read(skipped); ++n) {
      require_uninterrupted();
    }
  }

  bool fill(Batch& batch) {
    batch.first = next_;
    batch.size = batch_size_;
    if (settings_.events) {
      batch.size =
          std::min<std::uint64_t>(batch.size, settings_.first_event + *settings_.events - next_);
    }
    for (std::size_t i = 0; reader_ && i < batch.size; ++i) {
      if (i == batch.records.size()) batch.records.emplace_back();
      if (!reader_->read(batch.records[i])) {
        batch.size = i;
      } else if (batch.records[i].cross_section.value != 0) {
        cross_section_ = batch.records[i].cross_section;
      }
    }
    next_ += batch.size;
    return batch.size > 0;
  }

  void work(Batch& batch) const {
    batch.results.resize(batch.size);
    batch.text.clear();
    lbt::EventRecord& record = batch.records.front();
    for (std::size_t i = 0; i < batch.size; ++i) {
      require_uninterrupted();
      if (!reader_) {
        record.partons.assign(1, settings_.parton);
      } else if (i > 0) {
        record = batch.records[i];  // so that only the first record grows with the recoils
      }
      record.number = static_cast<std::int64_t>(batch.first + i);
      lbt::detail::run_event(settings_.seed, batch.first + i, [&](lbt::RandomStream& rng) {
        batch.results[i] = (*simulation_)(record.partons, rng);
        batch.results[i].weight = record.weight;
        if (format_) format_->append_event(batch.text, record);
      });
    }
  }

  void finish(const Batch& batch) {
    double size = 1;
    for (const EventResult& result : batch.results) {
      totals_.add(result);
      jet_changes_ += result.jet_changed ? 1 : 0;
      size += *result.values[partons];
    }
    if (output_) output_->write(batch.text);

    // Enough partons that handing the batch over costs nothing, and so few that its text is small.
    const double aim = (output_ || reader_ ? 4e3 : 4e4) / size * static_cast<double>(batch.size);
    batch_size_ = std::clamp<std::size_t>(static_cast<std::size_t>(aim), 1,
                                          std::min(2 * batch.size, max_batch_size));
  }

  const Settings& settings_;
  std::optional<lbt::EventFormat> format_;
  std::optional<lbt::EventReader> reader_;
  std::optional<Simulation> simulation_;
  std::optional<lbt::OutputFile> output_;
  std::optional<lbt::OutputFile> summary_file_;
  std::uint64_t next_;
  std::atomic<std::size_t> batch_size_{1};
  lbt::CrossSection cross_section_;
  Totals totals_;
  std::uint64_t jet_changes_ = 0;
};

}  // namespace
}  // namespace programs

int main(int argc, char** argv) {
  using namespace programs;
  const Usage usage{
      "Sends a parton, or events from a file, through a quark-gluon plasma. Units are GeV and fm.",
      "  lbt-run --energy 100 --temperature 0.4 --time 8 --jets 0.3\n"
      "  lbt-run --input showers.txt --columns pdg,E,px,py,pz,formation_time --output out.csv\n"
      "  lbt-run --input pp.hepmc3 --medium evolution_all_xyeta.dat --draw-vertex --output "
      "AA.hepmc3\n"
      "  lbt-run --first-event 1000000 --events 1000000 --summary shard1.json",
      run_options()};
  return run_program(argc, argv, usage, [](const Arguments& arguments) {
    const Settings settings = to_settings(arguments);
    const Summary summary = Run{settings}.complete();
    print_table(summary, std::cout);
  });
}
