// GMP's side of the exact comparisons. Each job prints its time in milliseconds,
// for the arithmetic alone, and then its result.
//
//   integers product FILE   multiplies the two hexadecimal numbers in FILE
//   integers lucas N        finds a Lucas number
#include <gmp.h>

#include <cstdio>
#include <string>

#include "timing.h"

int main(int argc, char **argv) {
  const std::string job = argc == 3 ? argv[1] : "";
  mpz_t x, y, result;
  mpz_inits(x, y, result, nullptr);
  double time;
  if (job == "product") {
    FILE *file = fopen(argv[2], "r");
    if (!file || !mpz_inp_str(x, file, 16) || !mpz_inp_str(y, file, 16)) return fputs("cannot read the factors\n", stderr), 1;
    time = per_call([&] { mpz_mul(result, x, y); });
  } else if (job == "lucas") {
    const unsigned long n = std::stoul(argv[2]);
    time = per_call([&] { mpz_lucnum_ui(result, n); });
  } else {
    return fputs("usage: integers product FILE | integers lucas N\n", stderr), 2;
  }
  gmp_printf("%f\n%Zx\n", time, result);
}
