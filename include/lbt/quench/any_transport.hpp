#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

#include <lbt/transport/event_transport.hpp>

namespace lbt {

/// The collisions of all partons of one event.
struct CollisionCounts {
  std::size_t all = 0;        ///< of every kind, with the two below
  std::size_t emissions = 0;  ///< those that radiated
  std::size_t added = 0;      ///< those of the processes that a KernelSum adds to its kernel
};

/// Any EventTransport, behind one virtual call for each event. So it is as fast as the one that it
/// holds, and its users compile no kernel. Copies and threads share that one.
class AnyTransport {
 public:
  using Observer = std::function<void(const Observation&)>;  ///< told of each collision

  /// Holds a copy of the transport.
  template <class T>
  requires(!std::same_as<T, AnyTransport> && EventTransport<T>) AnyTransport(T transport)
      : held_{std::make_shared<const Holder<T>>(std::move(transport))} {}

  /// As `Transport::evolve`.
  CollisionCounts evolve(Event& event, double until, RandomStream& rng,
                         const Observer& observer = {}) const {
    return held_->evolve(event, until, rng, observer);
  }

  /// As `Transport::put_on_shell`. For a transport that has none, light partons become massless.
  double put_on_shell(Event& event) const { return held_->put_on_shell(event); }

  /// As `Transport::has_plasma_ahead`, and false if the transport cannot tell.
  bool has_plasma_ahead(const Event& event) const { return held_->has_plasma_ahead(event); }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual CollisionCounts evolve(Event&, double, RandomStream&, const Observer&) const = 0;
    virtual double put_on_shell(Event&) const = 0;
    virtual bool has_plasma_ahead(const Event&) const = 0;
  };

  template <EventTransport T>
  struct Holder final : Interface {
    explicit Holder(T held) : transport{std::move(held)} {}

    CollisionCounts evolve(Event& event, double until, RandomStream& rng,
                           const Observer& observer) const override {
      CollisionCounts counts;
      const auto count = [&](const Observation& seen) {
        ++counts.all;
        if (seen.radiated != nullptr) ++counts.emissions;
        if (seen.process > 0) ++counts.added;
        if (observer) observer(seen);
      };
      transport.evolve(event, until, rng, count);
      return counts;
    }

    double put_on_shell(Event& event) const override {
      return detail::put_on_shell_of(transport, event);
    }

    bool has_plasma_ahead([[maybe_unused]] const Event& event) const override {
      if constexpr (requires { transport.has_plasma_ahead(event); }) {
        return transport.has_plasma_ahead(event);
      }
      return false;
    }

    T transport;
  };

  std::shared_ptr<const Interface> held_;
};

}  // namespace lbt
