#pragma once

#include <cstdint>
#include <memory>
#include <vector>

// All that the host sees. It is C++17, and includes nothing of lbt.

// [interface]
struct HostParticle {
  int id;
  double weight;  ///< −1 for a hole
  double e, px, py, pz;
};

class Quencher {
 public:
  explicit Quencher(double alpha_s);
  ~Quencher();

  /// What becomes of the particles after `time` fm in a plasma at rest.
  std::vector<HostParticle> quench(const std::vector<HostParticle>& particles, double temperature,
                                   double time, std::uint64_t event_number) const;

 private:
  struct Physics;
  std::unique_ptr<const Physics> physics_;
};
// [interface]
