#include <algorithm>
#include <chrono>

// Milliseconds per call of work: the best of three batches of at least 100 ms.
template <class Work> double per_call(Work work) {
  using clock = std::chrono::steady_clock;
  double best = 1e300;
  for (int batch = 0; batch < 3; batch++) {
    const auto began = clock::now();
    std::chrono::duration<double, std::milli> spent{};
    long calls = 0;
    for (; spent.count() < 100; spent = clock::now() - began) work(), calls++;
    best = std::min(best, spent.count() / calls);
  }
  return best;
}
