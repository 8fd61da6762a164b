// The subset recurrence as a C++ programmer would write it, for sums and for minima.
//   subsets sum|min N     prints the result, and the seconds that the recurrence took
// The table of weights is made beforehand, and is not timed.
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <vector>

struct Sum {
  static constexpr double none = 0, empty = 1;
  static double with(double soFar, double weight, double rest) { return soFar + weight * rest; }
};

struct Least {
  static constexpr double none = std::numeric_limits<double>::max(), empty = 0;
  static double with(double soFar, double weight, double rest) { return weight + rest < soFar ? weight + rest : soFar; }
};

template <class Algebra> double valueOf(uint32_t set, const double* weights, const double* known) {
  const uint32_t others = set ^ (1u << (31 - __builtin_clz(set)));
  double value = Algebra::none;
  uint32_t rest = others;
  do {
    value = Algebra::with(value, weights[set ^ rest], known[rest]);
    rest = (rest - 1) & others;
  } while (rest != others);
  return value;
}

template <class Algebra> double overAll(const std::vector<double>& weights) {
  std::vector<double> known(weights.size() / 2, Algebra::empty);
  for (uint32_t set = 1; set < known.size(); set++) known[set] = valueOf<Algebra>(set, weights.data(), known.data());
  return valueOf<Algebra>(weights.size() - 1, weights.data(), known.data());
}

int main(int count, char** words) {
  if (count != 3) return 2;
  std::vector<double> weights(size_t{1} << std::atoi(words[2]));
  for (uint32_t bits = 0; bits < weights.size(); bits++) weights[bits] = 1 + ((bits * 0x85ebca6bu) >> 24) / 256.0;
  const auto before = std::chrono::steady_clock::now();
  const double result = std::strcmp(words[1], "sum") == 0 ? overAll<Sum>(weights) : overAll<Least>(weights);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - before;
  std::printf("%.17g %f\n", result, taken.count());
}
