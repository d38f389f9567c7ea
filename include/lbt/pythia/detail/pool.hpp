#pragma once

#include <algorithm>
#include <concepts>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include <lbt/core/detail/standard.hpp>

namespace lbt::detail {

/// Lends each thread an object of its own, and makes no more than are in use at one time.
template <class T>
class Pool {
 public:
  /// Makes the first at once, so that its errors come from here.
  explicit Pool(std::function<std::unique_ptr<T>()> make) : make_{std::move(make)} {
    idle_.push_back({make_(), {}});
  }

  /// If `action` throws, the object is dropped, as its state is unknown.
  template <std::invocable<T&> Action>
  auto with_one(Action action) {
    std::unique_ptr<T> object = take();
    if (!object) object = make_();
    auto result = action(*object);
    const std::lock_guard lock{mutex_};
    idle_.push_back({std::move(object), std::this_thread::get_id()});
    return result;
  }

 private:
  struct Idle {
    std::unique_ptr<T> object;
    std::thread::id last_user;
  };

  /// Prefers the one that is still in this thread's cache.
  std::unique_ptr<T> take() {
    const std::lock_guard lock{mutex_};
    if (idle_.empty()) return nullptr;
    const auto found = std::find_if(idle_.begin(), idle_.end() - 1, [](const Idle& idle) {
      return idle.last_user == std::this_thread::get_id();
    });
    std::unique_ptr<T> object = std::move(found->object);
    idle_.erase(found);
    return object;
  }

  std::function<std::unique_ptr<T>()> make_;
  std::mutex mutex_;
  std::vector<Idle> idle_;
};

}  // namespace lbt::detail
