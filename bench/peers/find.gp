\\ Inputs and baselines for "pisot find".

\\ The minimal polynomial of 2cos(2pi/n).
cosinepolynomial(n) = minpoly(Mod(x + 1/x, polcyclo(n)));

\\ Prints, for fplll, the lattice of the basis 2cos(2pi j/p) of a prime conductor p.
\\ The first place has the weight 2^10 and the others 2^(10+bits).
printlattice(p, bits) =
{
  localbitprec(bits + 128);
  my(degree = p \ 2, cosines = [2*cos(2*Pi*j/p) | j <- [1..p-1]]);
  print1("[");
  for (j = 1, degree,
    print1("[", round(cosines[j] << 10));
    for (place = 2, degree, print1(" ", round(cosines[j*place % p] << (10 + bits))));
    print("]"));
  print("]");
}

\\ Prints the lattice of the powers of a root of f, where the largest real place has the
\\ weight 2^10 and the others that times the ratio.
printpowerlattice(f, ratio) =
{
  localbitprec(exponent(ratio) + 128);
  my(roots = polroots(f), reals = Vecrev(polrootsreal(f)), pairs = [z | z <- roots, imag(z) > 0]);
  print1("[");
  for (j = 0, poldegree(f) - 1,
    my(row = concat([[z^j | z <- reals], [real(z^j) | z <- pairs], [imag(z^j) | z <- pairs]]) * ratio << 10);
    row[1] /= ratio;
    print("[", strjoin(round(row), " "), "]"));
  print("]");
}

\\ The minimal polynomial of the least Pisot generator, with its other conjugates
\\ below epsilon, at the given real root (counted from below) of the monic f.
\\ It doubles a bound, and has qfminim list the ellipsoid around the box each time.
leastgenerator(f, index, epsilon = 1) =
{
  my(nf = nfinit(f), values = nf[5][1], [reals, pairs] = nf.sign, n = poldegree(f), slack = 1e-25);
  my(chosen, others, least = oo, winner);
  vecmin(abs(nf.roots[1..reals] - vector(reals, i, polrootsreal(f)[index])), &chosen);
  others = setminus([1..reals + pairs], [chosen]);
  my(discs = values[reals + 1..reals + pairs, ] * sqrt(2));
  my(space = if (pairs, matconcat([values[1..reals, ]; real(discs); imag(discs)]), values) / epsilon);
  space[chosen, ] *= epsilon;
  for (bits = 1, oo,
    space[chosen, ] /= 2;
    my(change = qflll(space), short = space * change, images = values * change);
    my(points = qfminim(short~ * short, n + 1e-6, , 2)[3]);
    for (j = 1, #points,
      my(z = images * points[, j], size = abs(z[chosen]));
      if (size < 1 + slack || size > 2^bits || size >= least, next);
      foreach (others, i, if (abs(z[i]) > epsilon - slack, next(2)));
      least = size;
      winner = change * points[, j] * sign(real(z[chosen])));
    if (least < oo, return (minpoly(nfbasistoalg(nf, winner)))));
}
