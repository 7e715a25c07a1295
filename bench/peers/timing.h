#include <algorithm>
#include <chrono>

// Mean milliseconds of the calls of work that begin within so many milliseconds.
template <class Work> double mean_call(double span, Work work) {
  using clock = std::chrono::steady_clock;
  const auto began = clock::now();
  std::chrono::duration<double, std::milli> spent{};
  long calls = 0;
  for (; spent.count() < span; spent = clock::now() - began) work(), calls++;
  return spent.count() / calls;
}

// Milliseconds per call of work: the best of three batches of at least 100 ms.
template <class Work> double per_call(Work work) {
  return std::min({mean_call(100, work), mean_call(100, work), mean_call(100, work)});
}
