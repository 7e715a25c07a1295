\\ How many roots of a squarefree g lie [inside, on, outside] the circle |z| = r. The
\\ hints Z are near the roots of G(x) = S^n*g(x/S), and a root lies within n*|G(Z)/G'(Z)|
\\ of any Z. So n disjoint discs of a radius R above that hold one root each. If the
\\ roots are symmetric in the circle, and a disc with 8*R <= r*S meets it, the mirror
\\ image of its root is a root within 6*R of Z. It is thus the same, and on the circle.
{discs(g, r, symmetric) =
  my(n = poldegree(g), G = subst(g, x, x / S) * S^n, H = G', counts = [0, 0, 0], Z, N);
  if(n == 0, return(counts));
  Z = [z | z <- hints, n^2 * norm(subst(G, x, z)) < R^2 * norm(subst(H, x, z))];
  Z = concat(Z, [conj(z) | z <- Z, imag(z)]);
  must(#Z == n && 8 * R <= r * S, "there is a small disc for each root");
  for(i = 1, n,
    for(j = 1, i - 1, must(norm(Z[i] - Z[j]) > (7 * R)^2, "the discs lie apart"));
    N = norm(Z[i]);
    counts[if(N < (r * S - R)^2, 1, N > (r * S + R)^2, 3, 2)]++);
  must(symmetric || counts[2] == 0, "the discs miss the circle");
  counts;
}
\\ The same for any f, with multiplicity. Each round takes the distinct roots, those of
\\ g. The roots of D are symmetric in the circle. f*conj(f) has each count twice.
{circle(f, r) =
  my(counts = [0, 0, 0], g, D);
  if(imag(f) != 0, return(circle(real(f)^2 + imag(f)^2, r) / 2));
  while(poldegree(f) > 0,
    D = gcd(f, f'); g = f / D; f = D;
    D = gcd(g, polrecip(subst(g, x, r^2 * x))); D /= content(D);
    counts += discs(D, r, 1) + discs(g / D / content(g), r, 0));
  counts;
}
