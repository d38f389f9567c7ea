#include "command_line.hpp"

#include <CLI/CLI.hpp>
#include <cmath>
#include <filesystem>
#include <limits>

#include <lbt/core/version.hpp>

#include "config_file.hpp"

namespace programs {

struct Arguments::Parser {
  CLI::App app;
  std::vector<std::string> operands{};
  mutable std::set<std::string> names_read{};

  const CLI::Option& operator[](const std::string& name) const {
    const CLI::Option* const option = app.get_option_no_throw("--" + name);
    if (option == nullptr) fail("the program reads --", name, ", which it does not have");
    names_read.insert(name);
    return *option;
  }

  bool has_value(const std::string& name) const {
    return (*this)[name].count() > 0 || !(*this)[name].get_default_str().empty();
  }

  const CLI::Option& required(const std::string& name) const {
    if (!has_value(name)) fail("--", name, " is required");
    return (*this)[name];
  }
};

namespace {

constexpr double largest = std::numeric_limits<double>::max();

/// CLI11's ranges let a NaN through.
CLI::Validator between(double least, double most) {
  const auto is_a_number = [](const std::string& value) {
    return std::string{std::isnan(std::strtod(value.c_str(), nullptr)) ? "NaN" : ""};
  };
  return CLI::Range(least, most) & CLI::Validator{is_a_number, ""};
}

/// Spells 1e6 and 010 as CLI11 reads integers, which is in C's way. Large ones keep every digit.
CLI::Validator whole(double least, double most) {
  const auto spell_out = [](std::string& value) -> std::string {
    const long double number = std::strtold(value.c_str(), nullptr);
    if (number != std::floor(number) || number >= 0x1p64L) return "not whole";
    value = number < 0 ? std::to_string(static_cast<std::int64_t>(number))
            : number > 0x1p53L && value.find_first_not_of("0123456789") == std::string::npos
                ? std::to_string(std::stoull(value))
                : std::to_string(static_cast<std::uint64_t>(number));
    return {};
  };
  const auto check = [range = between(least, most), spell_out](std::string& value) {
    const std::string fault = range(value);
    return fault.empty() ? spell_out(value) : fault;
  };
  return {check, ""};
}

/// The check for a kind, and its description.
std::pair<CLI::Validator, std::string> check_for(Kind kind) {
  switch (kind) {
    case Kind::number:
      return {between(-largest, largest), "a finite number"};
    case Kind::positive:
      return {between(std::numeric_limits<double>::min(), largest), "a positive number"};
    case Kind::non_negative:
      return {between(0, largest), "a number that is not negative"};
    case Kind::integer:
      return {whole(-1e9, 1e9), "a whole number"};
    case Kind::count:
      return {whole(0, 0x1p64), "a whole number that is not negative"};
    default:
      return {{}, ""};
  }
}

/// Its message names the value, and is the same with every version of CLI11.
CLI::Validator validator_for(const Option& option) {
  auto [check, wanted] = check_for(option.kind);
  for (const std::string& word : option.words) {
    wanted += (wanted.empty() ? "" : word == option.words.back() ? " or " : ", ") + word;
  }
  const auto validate = [option, check = check, wanted = wanted](std::string& value) {
    if (option.kind == Kind::text) {
      return value.empty() || value.starts_with("--") ? "needs a value, but got " + shown(value)
                                                      : "";
    }
    value.erase(value.find_last_not_of(" \t") + 1);
    const std::string typed = value;
    const bool fits = std::count(option.words.begin(), option.words.end(), value) > 0 ||
                      (option.kind != Kind::word && !value.empty() && check(value).empty());
    return fits ? "" : "needs " + wanted + ", but got " + shown(typed);
  };
  return {validate, ""};
}

void add_option(CLI::App& app, const Option& option) {
  const bool is_taken = app.get_option_no_throw("--" + option.name) != nullptr;
  if (is_taken || option.name.find_first_of("_, =") != std::string::npos || option.name[0] == '-') {
    fail("the option ", shown(option.name), " needs a name of its own, such as kick-density");
  }
  if (option.placeholder.empty()) {
    app.add_flag("--" + option.name)->description(option.help)->group(option.group);
    return;
  }
  CLI::Option* const added = app.add_option("--" + option.name);
  added->description(option.help + (option.fallback.empty() ? "" : " [" + option.fallback + "]"))
      ->group(option.group)
      ->option_text(option.placeholder)
      ->default_str(option.fallback)
      ->transform(validator_for(option));
  if (option.arity == Arity::one) return;
  added->expected(1, -1)->allow_extra_args(option.arity == Arity::files);
  if (option.arity == Arity::list) added->delimiter(',');
}

/// Gives CLI11 the entries of read_config.
class ConfigLines : public CLI::ConfigTOML {
 public:
  ConfigLines(const CLI::Option& path, const std::vector<Option>& options)
      : path_{path}, options_{options} {}

  std::vector<CLI::ConfigItem> from_config(std::istream& /*unused*/) const override {
    std::vector<CLI::ConfigItem> entries;
    for (const auto& [name, values] : read_config(path_.results().at(0), options_)) {
      CLI::ConfigItem& item = entries.emplace_back();
      item.name = name;
      item.inputs = values;
    }
    return entries;
  }

 private:
  const CLI::Option& path_;
  const std::vector<Option>& options_;
};

void refuse_extras(const std::vector<std::string>& extras, std::vector<Option> options) {
  for (const char* name : {"config", "help", "version"}) options.push_back({name, "", "", ""});
  for (const std::string& extra : extras) {
    if (extra == "--") continue;
    if (!extra.starts_with('-')) fail(shown(extra), " follows no option that takes it");
    const std::string name = extra.substr(0, extra.find('='));
    fail("there is no option ", name,
         suggestion_for(name.substr(std::min(name.find_first_not_of('-'), name.size())), options));
  }
}

}  // namespace

bool Arguments::given(const std::string& name) const {
  const CLI::Option& option = parser_[name];
  const bool is_flag = option.get_expected_min() == 0;
  return option.count() > 0 && (!is_flag || option.as<bool>());
}

bool Arguments::denied(const std::string& name) const {
  return parser_[name].count() > 0 && !given(name);
}

std::string Arguments::text(const std::string& name) const {
  return parser_.has_value(name) ? parser_[name].as<std::string>() : "";
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  if (parser_[name].count() > 0 || !parser_.has_value(name)) return parser_[name].results();
  return parser_[name].as<std::vector<std::string>>();  // the default
}

std::vector<double> Arguments::numbers(const std::string& name) const {
  return parser_.has_value(name) ? parser_[name].as<std::vector<double>>() : std::vector<double>{};
}

double Arguments::number(const std::string& name) const {
  return parser_.required(name).as<double>();
}

std::uint64_t Arguments::count(const std::string& name) const {
  return parser_.required(name).as<std::uint64_t>();
}

std::array<double, 3> Arguments::triple(const std::string& name) const {
  const auto values = parser_.required(name).as<std::vector<double>>();
  if (values.size() != 3) {
    std::string typed;
    for (const std::string& value : texts(name)) typed += (typed.empty() ? "" : ",") + value;
    fail("--", name, " needs three numbers x,y,z, but got ", shown(typed));
  }
  return {values[0], values[1], values[2]};
}

const std::vector<std::string>& Arguments::operands() const {
  return parser_.operands;
}

std::set<std::string> Arguments::names_read() const {
  return parser_.names_read;
}

int run_program(int argc, char** argv, const Usage& usage,
                const std::function<void(const Arguments&)>& body) {
  const std::string program = std::filesystem::path{argv[0]}.filename().string();
  Arguments::Parser parser{CLI::App{usage.description, program}};
  CLI::App& app = parser.app;
  std::string line;
  try {
    const CLI::Option* const config =
        app.set_config("--config", "",
                       "a file of lines 'option = value'; the command line overrides it")
            ->option_text("FILE");
    app.config_formatter(std::make_shared<ConfigLines>(*config, usage.options));
    app.set_version_flag("--version", program + " " + std::string{lbt::version});
    app.get_help_ptr()->group("Options");
    for (const char* name : {"--config", "--version"}) app.get_option(name)->group("Options");
    for (const Option& option : usage.options) add_option(app, option);
    if (!usage.operands.empty()) {
      app.add_option("files", parser.operands, usage.operands)->required();
    }
    app.allow_extras();  // so that we can make a suggestion
    app.footer("Examples:\n" + usage.examples);
    app.get_formatter()->column_width(34);
    try {
      app.parse(argc, argv);
    } catch (const CLI::Success& request) {
      app.exit(request);
      const bool is_help = app.get_help_ptr()->count() > 0;
      if (is_help && usage.more_help) std::cout << usage.more_help(Arguments{parser});
      return 0;
    }
    refuse_extras(app.remaining(), usage.options);

    body(Arguments{parser});
    if (!std::cout.flush()) fail("standard output cannot be written");
    return 0;
  } catch (const std::exception& error) {
    line = error.what();
  } catch (...) {
    line = "something was thrown that is no std::exception";
  }
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
  std::cerr << program + ": " + line + '\n';
  return 1;
}

}  // namespace programs
