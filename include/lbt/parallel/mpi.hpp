#pragma once

#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include <lbt/parallel/event_loop.hpp>

namespace lbt {
namespace detail {

template <Accumulator A, std::invocable<double&> Visitor>
void for_each_number(A& result, Visitor&& visit) {
  if constexpr (std::same_as<A, double>) {
    visit(result);
  } else if constexpr (requires { result.for_each_number(visit); }) {
    result.for_each_number(visit);
  } else if constexpr (Container<A>) {
    for (auto& item : result) for_each_number(item, visit);
  } else {
    static_assert(TupleLike<A>, "to cross ranks, an accumulator needs for_each_number(visit)");
    std::apply([&](auto&... items) { (for_each_number(items, visit), ...); }, result);
  }
}

/// This rank, and the number of ranks.
inline std::array<int, 2> place_in(MPI_Comm ranks) {
  int rank = 0;
  int size = 1;
  MPI_Comm_rank(ranks, &rank);
  MPI_Comm_size(ranks, &size);
  return {rank, size};
}

/// If any rank has failed, all throw the error of the lowest one, whose events come first.
inline void share_failure(MPI_Comm ranks, const std::exception_ptr& failure) {
  const auto [rank, size] = place_in(ranks);
  int first = failure ? rank : size;
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, ranks);
  if (first == size) return;

  std::string message = "an unknown error";
  std::array<std::uint64_t, 4> facts{};  // is it an EventError, its seed and event, message length
  if (rank == first) {
    try {
      std::rethrow_exception(failure);
    } catch (const EventError& error) {
      facts = {1, error.seed(), error.event(), 0};
      message = error.what();
      message.erase(0, message.find(": ") + 2);
    } catch (const std::exception& error) {
      message = error.what();
    } catch (...) {
      // It keeps the default message.
    }
    facts[3] = message.size();
  }
  MPI_Bcast(facts.data(), 4, MPI_UINT64_T, first, ranks);
  message.resize(facts[3]);
  MPI_Bcast(message.data(), static_cast<int>(message.size()), MPI_CHAR, first, ranks);
  if (facts[0] == 1) throw EventError{facts[1], facts[2], message};
  throw std::runtime_error{message};
}

}  // namespace detail

/// Calls `part()` on every rank, and gives all of them the sum of the results, which must have the
/// shape of `empty`. If it throws on any rank, all throw, so that none is left waiting.
///
/// Besides `+=`, the accumulator needs `for_each_number(visit)`, which passes every double of its
/// state by reference. The library's have it.
template <Accumulator A, std::invocable Part>
A sum_over_ranks(MPI_Comm ranks, const A& empty, Part&& part) {
  const auto [rank, size] = detail::place_in(ranks);
  A result = empty;
  std::exception_ptr failure;
  try {
    result = part();
  } catch (...) {
    failure = std::current_exception();
  }
  detail::share_failure(ranks, failure);

  std::vector<double> numbers;
  const auto pack = [&] {
    numbers.clear();
    detail::for_each_number(result, [&](double& number) { numbers.push_back(number); });
    return static_cast<int>(numbers.size());
  };
  const auto unpack = [&](A& into) {
    std::size_t next = 0;
    detail::for_each_number(into, [&](double& number) { number = numbers[next++]; });
  };

  // A fixed binary tree, so that the same run gives the same bits. Its messages use a communicator
  // of their own, and cannot meet the caller's.
  MPI_Comm tree = MPI_COMM_NULL;
  MPI_Comm_dup(ranks, &tree);
  const int count = pack();
  for (int gap = 1; gap < size; gap *= 2) {
    if (rank % (2 * gap) == gap) {
      pack();
      MPI_Send(numbers.data(), count, MPI_DOUBLE, rank - gap, 0, tree);
    } else if (rank % (2 * gap) == 0 && rank + gap < size) {
      MPI_Recv(numbers.data(), count, MPI_DOUBLE, rank + gap, 0, tree, MPI_STATUS_IGNORE);
      A received = empty;
      unpack(received);
      detail::merge(result, received);
    }
  }
  pack();
  MPI_Bcast(numbers.data(), count, MPI_DOUBLE, 0, tree);
  MPI_Comm_free(&tree);
  unpack(result);
  return result;
}

/// `run_events` over the ranks of a communicator, each with `loop.threads` threads. All ranks call
/// it, and all get the whole result, which differs from that of one process by rounding alone.
/// `loop.progress` counts this rank's events. With threads, MPI must allow MPI_THREAD_FUNNELED.
template <Accumulator A, EventBody<A> Body>
A run_events(MPI_Comm ranks, const EventLoop& loop, const A& empty, const Body& body) {
  detail::require_countable(loop);
  const auto [rank, size] = detail::place_in(ranks);
  const auto start_of = [each = loop.events / size, extra = loop.events % size](std::uint64_t r) {
    return each * r + std::min(r, extra);
  };
  EventLoop share = loop;
  share.first_event += start_of(rank);
  share.events = start_of(rank + 1) - start_of(rank);
  return sum_over_ranks(ranks, empty, [&] { return run_events(share, empty, body); });
}

}  // namespace lbt
