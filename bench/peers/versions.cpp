// Prints the versions of the peers' libraries.
#include <NTL/version.h>
#include <arb.h>
#include <flint/flint.h>
#include <gmp.h>

#include <cstdio>

int main() {
  printf("GMP %s, NTL %s, FLINT %s", gmp_version, NTL_VERSION, FLINT_VERSION);
#if __FLINT_VERSION < 3  // Arb is part of FLINT from then on
  printf(", Arb %s", arb_version);
#endif
  printf("\n");
}
