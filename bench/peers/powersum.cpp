// powersum LIBRARY DEGREE N M THREADS
//
// Prints the milliseconds per call and the value of the N-th power sum of
// x^d - x^(d-1) - ... - 1 modulo the word M, by ntl or flint. Only the power of x
// is timed: the peer gets its modulus prepared and the last dot product free.
#include <NTL/BasicThreadPool.h>
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>

#include <cstdio>
#include <string>
#include <vector>

#include "timing.h"

using Residues = std::vector<long>;

double by_ntl(long d, long n, long m, Residues &power) {
  // A prime with enough roots of unity needs no Chinese remainders.
  const long roots_needed = 1L << NTL::NextPowerOfTwo(2 * d);
  if ((m - 1) % roots_needed == 0 && NTL::ProbPrime(m))
    NTL::zz_p::UserFFTInit(m);
  else
    NTL::zz_p::init(m);
  NTL::zz_pX f, result;
  for (long i = d; i >= 0; i--) SetCoeff(f, i, i == d ? 1 : -1);
  const NTL::zz_pXModulus prepared(f);
  const double time = per_call([&] { PowerXMod(result, n, prepared); });
  for (long i = 0; i < d; i++) power[i] = rep(coeff(result, i));
  return time;
}

double by_flint(long d, long n, long m, Residues &power) {
  nmod_poly_t f, inverse, result;
  for (auto g : {f, inverse, result}) nmod_poly_init(g, m);
  for (long i = d; i >= 0; i--) nmod_poly_set_coeff_ui(f, i, i == d ? 1 : m - 1);
  nmod_poly_reverse(inverse, f, d + 1);
  nmod_poly_inv_series(inverse, inverse, d + 1);
  const double time = per_call([&] { nmod_poly_powmod_x_ui_preinv(result, n, f, inverse); });
  for (long i = 0; i < d; i++) power[i] = nmod_poly_get_coeff_ui(result, i);
  return time;
}

int main(int argc, char **argv) {
  if (argc != 6) return fputs("usage: powersum ntl|flint DEGREE N M THREADS\n", stderr), 2;
  const long d = std::stol(argv[2]), n = std::stol(argv[3]), m = std::stol(argv[4]), threads = std::stol(argv[5]);
  NTL::SetNumThreads(threads);
  flint_set_num_threads(threads);
  Residues power(d);
  const double time = (std::string(argv[1]) == "ntl" ? by_ntl : by_flint)(d, n, m, power);
  // The first power sums are d, and then 2^i - 1.
  __int128 sum = (__int128)power[0] * d % m, first = 0;
  for (long i = 1; i < d; i++) {
    first = (2 * first + 1) % m;
    sum = (sum + first * power[i]) % m;
  }
  printf("%.9f %ld\n", time, (long)sum);
}
