#pragma once

#include <fastjet/ClusterSequence.hh>
#include <sstream>
#include <string>

namespace programs {

/// FastJet's request to be cited, for standard error. Call it before the first JetFinder is made,
/// which would print it to standard output.
inline std::string take_fastjet_banner() {
  std::ostringstream banner;
  fastjet::ClusterSequence::set_fastjet_banner_stream(&banner);
  fastjet::ClusterSequence::print_banner();
  fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
  return banner.str();
}

}  // namespace programs
