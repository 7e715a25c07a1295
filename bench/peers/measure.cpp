// Prints the milliseconds that root enclosures take for a file of squarefree polynomials,
// as vectors from the leading coefficient down, and then the Mahler measure of each.
#include <acb.h>
#include <arb_fmpz_poly.h>
#include <flint/fmpz_poly.h>

#include <cstdio>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "timing.h"

const slong bits = 67;  // 20 digits

double measure(const fmpz_poly_struct &f) {
  const slong degree = fmpz_poly_degree(&f);
  acb_ptr roots = _acb_vec_init(degree);
  arb_t product, size, one;
  arb_init(product), arb_init(size), arb_init(one), arb_one(one);
  arb_fmpz_poly_complex_roots(roots, &f, 0, bits);
  arb_set_fmpz(product, fmpz_poly_lead(&f)), arb_abs(product, product);
  for (slong i = 0; i < degree; i++) {
    acb_abs(size, roots + i, bits), arb_max(size, size, one, bits), arb_mul(product, product, size, bits);
  }
  const double value = arf_get_d(arb_midref(product), ARF_RND_NEAR);
  _acb_vec_clear(roots, degree), arb_clear(product), arb_clear(size), arb_clear(one);
  return value;
}

int main(int, char **argv) {
  std::ifstream file(argv[1]);
  std::vector<fmpz_poly_struct> polynomials;
  for (std::string line; std::getline(file, line);) {
    std::istringstream cells(line);
    fmpz_poly_struct f;
    fmpz_poly_init(&f);
    char mark;
    for (long c; cells >> mark >> c;) fmpz_poly_shift_left(&f, &f, 1), fmpz_poly_set_coeff_si(&f, 0, c);
    polynomials.push_back(f);
  }
  std::vector<double> measures(polynomials.size());
  printf("%g\n", per_call([&] {
           for (size_t i = 0; i < polynomials.size(); i++) measures[i] = measure(polynomials[i]);
         }));
  for (double value : measures) printf("%.17g\n", value);
}
