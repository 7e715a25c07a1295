// The length and first 50 digits of Fibonacci(10^e), with Arb.
//   digits whole E   prints them, as a command would
//   digits mean E    prints the mean milliseconds of the calls begun in 300 ms, then the digits
//   digits call E    the same for calls after the first
// Arb keeps its constants between calls, so only the first call pays for them.
#include <arb.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "timing.h"

const long wanted = 50, spare_bits = 256;

struct Fibonacci {
  fmpz_t index, exponent, first;
  arb_t x, y, log_ten, scale;

  explicit Fibonacci(unsigned long e) {
    fmpz_init_set_ui(index, 10), fmpz_init(exponent), fmpz_init(first);
    fmpz_pow_ui(index, index, e);
    arb_init(x), arb_init(y), arb_init(log_ten), arb_init(scale);
    arb_ui_pow_ui(scale, 10, wanted - 1, spare_bits);
  }

  // Reports whether the enclosure of golden^index/sqrt(5) decides the digits.
  bool solve() {
    const long bits = fmpz_bits(index) + spare_bits;
    arb_sqrt_ui(x, 5, bits);
    arb_add_ui(x, x, 1, bits);
    arb_mul_2exp_si(x, x, -1);
    arb_log(x, x, bits);
    arb_log_ui(y, 5, spare_bits);
    arb_mul_2exp_si(y, y, -1);
    arb_neg(y, y);
    arb_addmul_fmpz(y, x, index, bits);
    arb_const_log10(log_ten, bits);
    arb_div(x, y, log_ten, bits);
    arf_get_fmpz(exponent, arb_midref(x), ARF_RND_FLOOR);
    arb_sub_fmpz(x, x, exponent, spare_bits);
    arb_mul(x, x, log_ten, spare_bits);
    arb_exp(x, x, spare_bits);
    arb_mul(x, x, scale, spare_bits);
    arb_floor(x, x, spare_bits);
    return arb_get_unique_fmpz(first, x);
  }
};

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  Fibonacci f(strtoul(argv[2], nullptr, 10));
  if (!strcmp(argv[1], "mean")) printf("%.9f\n", mean_call(300, [&] { f.solve(); }));
  if (!f.solve()) return 1;
  if (!strcmp(argv[1], "call")) printf("%.9f\n", per_call([&] { f.solve(); }));
  fmpz_add_ui(f.exponent, f.exponent, 1);
  fmpz_print(f.first), puts("");
  fmpz_print(f.exponent), puts("");
}
