#pragma once

#include <hdf5.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <filesystem>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lbt/core/errors.hpp>

namespace lbt::detail {

/// Numbers from an HDF5 file. The C library's failures become FileError, and it prints nothing.
class Hdf5File {
 public:
  explicit Hdf5File(const std::filesystem::path& path)
      : name_{path.string()},
        file_{own(H5Fopen(name_.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT), H5Fclose, "the file")} {}

  /// From the bytes of a file.
  Hdf5File(std::string image, std::string name) : name_{std::move(name)}, file_{open(image)} {}

  template <Printable... Parts>
  [[noreturn]] void reject(const Parts&... parts) const {
    fail<FileError>(name_, ": ", text(parts...));
  }

  bool has(const std::string& object) const {
    return checked(H5Lexists(file_.id, object.c_str(), H5P_DEFAULT), object) > 0;
  }

  /// The number of a group's members whose names start with `prefix`.
  std::size_t count(const std::string& group, std::string_view prefix) const {
    using Tally = std::pair<std::string_view, std::size_t>;
    Tally tally{prefix, 0};
    const auto visit = [](hid_t, const char* name, const H5L_info_t*, void* data) -> herr_t {
      auto& [start, found] = *static_cast<Tally*>(data);
      found += std::string_view{name}.starts_with(start) ? 1 : 0;
      return 0;
    };
    checked(H5Literate_by_name(file_.id, group.c_str(), H5_INDEX_NAME, H5_ITER_NATIVE, nullptr,
                               visit, &tally, H5P_DEFAULT),
            group);
    return tally.second;
  }

  /// An attribute that holds one number.
  double attribute(const std::string& object, const std::string& name) const {
    const std::string what = "the attribute " + name + " of " + object;
    const Handle attribute =
        own(H5Aopen_by_name(file_.id, object.c_str(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT),
            H5Aclose, what);
    const Handle space = own(H5Aget_space(attribute.id), H5Sclose, what);
    if (H5Sget_simple_extent_npoints(space.id) != 1) reject(what, " must be one number");
    require_usual_type(own(H5Aget_type(attribute.id), H5Tclose, what), what);
    double value = 0;
    checked(H5Aread(attribute.id, H5T_NATIVE_DOUBLE, &value), what);
    return value;
  }

  /// A dataset of two dimensions, row by row.
  std::vector<double> matrix(const std::string& name, std::size_t rows, std::size_t columns) const {
    const Handle dataset = own(H5Dopen2(file_.id, name.c_str(), H5P_DEFAULT), H5Dclose, name);
    const Handle space = own(H5Dget_space(dataset.id), H5Sclose, name);
    std::array<hsize_t, H5S_MAX_RANK> size{};
    if (H5Sget_simple_extent_dims(space.id, size.data(), nullptr) != 2 || size[0] != rows ||
        size[1] != columns) {
      reject(name, " must have ", rows, " x ", columns, " values, but has ", size[0], " x ",
             size[1]);
    }
    // What was never written would read as zeros. No compression reaches a factor of 10,000.
    if (H5Dget_storage_size(dataset.id) <= rows * columns / 10'000) reject(name, " holds no data");
    require_usual_type(own(H5Dget_type(dataset.id), H5Tclose, name), name);
    std::vector<double> values(rows * columns);
    checked(H5Dread(dataset.id, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()),
            name);
    return values;
  }

 private:
  struct Handle {
    Handle(hid_t opened, herr_t (*closer)(hid_t)) : id{opened}, close{closer} {}
    Handle(const Handle&) = delete;
    ~Handle() { close(id); }

    hid_t id;
    herr_t (*close)(hid_t);
  };

  /// The library's state is global. We use it one file at a time, and leave it as we found it.
  class Session {
   public:
    Session() {
      H5Eget_auto2(H5E_DEFAULT, &printer_, &printer_data_);
      H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    }
    Session(const Session&) = delete;
    ~Session() { H5Eset_auto2(H5E_DEFAULT, printer_, printer_data_); }

   private:
    static inline std::mutex mutex_;
    std::lock_guard<std::mutex> lock_{mutex_};
    H5E_auto2_t printer_ = nullptr;
    void* printer_data_ = nullptr;
  };

  template <std::signed_integral Result>
  Result checked(Result result, const std::string& what) const {
    if (result >= 0) return result;
    // A corrupt file can leave the library unable to shut down, which it would report at exit.
    [[maybe_unused]] static const int once =
        std::atexit([] { H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); });
    std::string cause;
    const auto keep_deepest = [](unsigned depth, const H5E_error2_t* error, void* data) -> herr_t {
      if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(data) = error->desc;
      return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_deepest, &cause);
    std::replace_if(
        cause.begin(), cause.end(), [](char c) { return c < ' ' || c > '~'; }, ' ');
    reject(what, " cannot be read, so the HDF5 file is cut off, corrupt or incomplete (",
           cause.substr(0, 100), ")");
  }

  Handle own(hid_t id, herr_t (*close)(hid_t), const std::string& what) const {
    return {checked(id, what), close};
  }

  Handle open(std::string& image) const {
    const Handle access = own(H5Pcreate(H5P_FILE_ACCESS), H5Pclose, "the file");
    checked(H5Pset_fapl_core(access.id, 1 << 16, false), "the file");
    checked(H5Pset_file_image(access.id, image.data(), image.size()), "the file");
    // The name is not used, but no file may have it.
    return own(H5Fopen("/dev/null/image", H5F_ACC_RDONLY, access.id), H5Fclose, "the file");
  }

  /// The library's conversion trusts a type's description, also a corrupt one.
  void require_usual_type(const Handle& type, const std::string& what) const {
    for (const hid_t usual : {H5T_IEEE_F64LE, H5T_IEEE_F64BE, H5T_IEEE_F32LE, H5T_IEEE_F32BE,
                              H5T_STD_I32LE, H5T_STD_I32BE, H5T_STD_I64LE, H5T_STD_I64BE}) {
      if (H5Tequal(type.id, usual) > 0) return;
    }
    reject(what, " must hold numbers of 32 or 64 bits");
  }

  Session session_;
  std::string name_;
  Handle file_;
};

}  // namespace lbt::detail
