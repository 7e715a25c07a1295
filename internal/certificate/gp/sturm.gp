\\ The Cauchy index of B/A over the reals, by Sturm's chain, and gcd(A, B).
{cauchy(B, A) =
  my(index = 0, k, R);
  while(B != 0,
    k = poldegree(A) - poldegree(B);
    index += k % 2 * sign(pollead(A) * pollead(B));
    R = abs(pollead(B))^(k + 1) * A % Pol(B);
    A = B; B = if(R != 0, -R / abs(content(R))));
  [index, A];
}
\\ How many roots of f lie [inside, on, outside] the circle |z| = r, with multiplicity.
\\ Cayley's map z = r*(x - I)/(x + I) takes the upper half-plane to the disc, and f to
\\ A + I*B. The roots of D = gcd(A, B) are real or come in mirrored pairs. Of the other
\\ roots, those below less those above are the Cauchy index of B/A (Routh and Hurwitz).
{circle(f, r) =
  my(n = poldegree(f), g, on, excess, reals, D);
  g = subst(subst(f, x, r * x) * denominator(r)^n, x, 1 - 2 * I * x);
  g = subst(polrecip(Pol(g)), x, x + I);
  g *= conj(pollead(g));
  [excess, D] = cauchy(imag(g), real(g));
  on = n - poldegree(g);
  while(poldegree(D) > 0, [reals, D] = cauchy(D', D); on += reals);
  [(n - on - excess) / 2, on, (n - on + excess) / 2];
}
