// Prints the versions of the peers' libraries.
#include <NTL/version.h>
#include <arb.h>
#include <flint/flint.h>
#include <gmp.h>

#include <cstdio>

int main() { printf("GMP %s, NTL %s, FLINT %s, Arb %s\n", gmp_version, NTL_VERSION, FLINT_VERSION, arb_version); }
