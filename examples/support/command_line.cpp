#include "command_line.hpp"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <sstream>

#include <lbt/core/errors.hpp>
#include <lbt/core/version.hpp>
#include <lbt/io/detail/text_input.hpp>

namespace programs {
namespace {

using lbt::detail::fail;
using lbt::detail::shown;

double parse(const std::string& name, std::string_view text) {
  const auto value = lbt::detail::parse_exactly<double>(lbt::detail::trimmed(text));
  if (!value || !std::isfinite(*value)) {
    fail("--", name, " needs a finite number, but got ", shown(text));
  }
  return *value;
}

/// The value of a line 'option = value', without its comment, and its quotes or brackets.
std::string config_value(std::string_view line) {
  std::string_view value = lbt::detail::trimmed(line.substr(line.find('=') + 1));
  if (const std::size_t opening = std::string_view{"\"'["}.find(value.substr(0, 1));
      !value.empty() && opening != std::string_view::npos) {
    return std::string{value.substr(1, value.find("\"']"[opening], 1) - 1)};
  }
  for (const char* comment : {" #", "\t#", " ;"}) value = value.substr(0, value.find(comment));
  return std::string{lbt::detail::trimmed(value)};
}

/// Reads the config file as tables are read: in any encoding, and with line numbers in its errors.
class ConfigLines : public CLI::ConfigTOML {
 public:
  explicit ConfigLines(const CLI::App& app) : app_{app} {}

  std::vector<CLI::ConfigItem> from_config(std::istream& file) const override {
    std::vector<CLI::ConfigItem> lines;
    auto bytes = std::make_unique<std::stringstream>();
    if (!(*bytes << file.rdbuf())) return lines;  // an empty file sets nothing
    lbt::detail::TextInput input{std::move(bytes), app_.get_config_ptr()->as<std::string>()};
    for (; !input.at_end(); input.advance()) {
      const std::string_view line = lbt::detail::trimmed(input.line());
      if (line.starts_with('#') || line.starts_with(';')) continue;
      const std::string name =
          lbt::detail::lower_case(lbt::detail::trimmed(line.substr(0, line.find('='))));
      if (line.find('=') == std::string_view::npos ||
          app_.get_option_no_throw("--" + name) == nullptr) {
        input.reject(shown(line), " is not 'option = value' with one of the options in --help");
      }
      if (std::any_of(lines.begin(), lines.end(),
                      [&](const CLI::ConfigItem& item) { return item.name == name; })) {
        input.reject(name, " is set twice");
      }
      lines.push_back({{}, name, {config_value(line)}});
    }
    return lines;
  }

 private:
  const CLI::App& app_;
};

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

const std::string& Arguments::text(const std::string& name) const {
  return given(name) ? given_.at(name) : fallbacks_.at(name);
}

double Arguments::number(const std::string& name) const {
  if (text(name).empty()) fail("--", name, " is required");
  return parse(name, text(name));
}

std::uint64_t Arguments::count(const std::string& name) const {
  if (const auto plain = lbt::detail::parse_exactly<std::uint64_t>(text(name))) return *plain;
  const double value = lbt::detail::parse_exactly<double>(text(name)).value_or(-1);  // as in 1e6
  if (!(value >= 0 && value < 0x1p53 && value == std::floor(value))) {
    fail("--", name, " needs a whole number that is not negative, but got ", shown(text(name)));
  }
  return static_cast<std::uint64_t>(value);
}

std::array<double, 3> Arguments::triple(const std::string& name) const {
  lbt::detail::Fields fields;
  lbt::detail::split(text(name), ',', fields);
  if (fields.size() != 3) {
    fail("--", name, " needs three numbers x,y,z, but got ", shown(text(name)));
  }
  return {parse(name, fields[0]), parse(name, fields[1]), parse(name, fields[2])};
}

int run_program(int argc, char** argv, const Usage& usage,
                const std::function<void(const Arguments&)>& body) {
  const std::string program = std::filesystem::path{argv[0]}.filename().string();
  CLI::App app{usage.description, program};
  try {
    Arguments arguments;
    for (const Option& option : usage.options) {
      arguments.fallbacks_[option.name] = option.fallback;
      const std::string help =
          option.help + (option.fallback.empty() ? "" : " [" + option.fallback + "]");
      if (option.placeholder.empty()) {
        app.add_flag("--" + option.name)->description(help);
      } else {
        app.add_option("--" + option.name)->description(help)->type_name(option.placeholder);
      }
    }
    if (!usage.operands.empty()) {
      app.add_option("files", arguments.operands_, usage.operands)->required();
    }
    app.set_config("--config", "",
                   "a file of lines 'option = value'; the command line overrides it")
        ->type_name("FILE");
    app.config_formatter(std::make_shared<ConfigLines>(app));
    app.set_version_flag("--version", program + " " + std::string{lbt::version});
    app.footer("Examples:\n" + usage.examples);
    app.get_formatter()->column_width(34);
    app.parse(argc, argv);

    for (const Option& option : usage.options) {
      const CLI::Option& parsed = *app.get_option("--" + option.name);
      if (parsed.count() == 0 || (option.placeholder.empty() && !parsed.as<bool>())) continue;
      const std::string& value = arguments.given_[option.name] = parsed.as<std::string>();
      if (value.empty() || value == "-" || value.starts_with("--")) {
        fail("--", option.name, " needs a value, but got ", shown(value));
      }
    }
    arguments.fallbacks_["config"] = app.get_config_ptr()->as<std::string>();
    body(arguments);
    if (!std::cout.flush()) fail<lbt::FileError>("standard output cannot be written");
    return 0;
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const std::exception& error) {
    std::string message = error.what();
    std::replace(message.begin(), message.end(), '\n', ' ');
    std::cerr << program + ": " + message + '\n';
    return 1;
  }
}

void warn(const std::string& message) {
  std::cerr << "warning: " + message + '\n';
}

Progress::Progress(std::uint64_t total)
    : total_{total}, on_terminal_{isatty(STDERR_FILENO) == 1}, next_time_{seconds_now() + 0.2} {}

Progress::~Progress() {
  if (shown_) std::cerr << "\r\033[K";
}

void Progress::show(std::uint64_t done) {
  if (!on_terminal_ || seconds_now() < next_time_) return;
  next_time_ = seconds_now() + 0.2;
  shown_ = true;
  std::cerr << "\r\033[K" << done << (total_ > 0 ? " of " + std::to_string(total_) : "")
            << " events";
}

}  // namespace programs
