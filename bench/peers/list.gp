\\ Boyd's tree for the Pisot numbers in (1, 2), in the two forms that one would write in GP.
\\ Below 2 every series starts with 1. Both count the numbers of degree 2 to `top`.

\\ The textbook form, in rationals. At depth n the next term lies between those that the monic
\\ polynomials lower and upper give; each is updated from its two predecessors.
bound(f, u, sg) = -sg*(1 + sg*Vecrev(f)[1..#u]*u~);
integral(f) = denominator(content(f)) == 1 && subst(f, x, 2) > 0;

textbook(top, u, lower, oldlower, below, upper, oldupper, above) = {
  my(least = bound(lower, u, 1), most = bound(upper, u, -1), count = 0);
  if(type(least) == "t_INT", count += integral(lower));
  if(type(most) == "t_INT", count += integral(upper));
  if(#u < top, for(t = floor(least) + 1, ceil(most) - 1,
    my(f = (1 + x)*lower - (t - least)/below*x*oldlower, g);
    if(subst(f, x, 2) < 0, break);
    g = if(#u == 3, firstupper(concat(u, t)), (1 + x)*upper - (t - most)/above*x*oldupper);
    count += textbook(top, concat(u, t), f, lower, t - least, g, upper, t - most)));
  count;
}

\\ The upper polynomials of degree 3 and 4, where the recurrence would divide by zero.
firstupper(u) = {
  my(n = #u, system = matrix(n, n, i, j, (i == j) - if(i + j > n + 1, u[i + j - n - 1])));
  x^n + Polrev(matsolve(system, u~));
}

rational(top) = {
  my(count = 0);
  for(u1 = 1, 3,
    my(f = x^2 - u1/2*x - 1, least = u1^2/2);
    count += integral(f);
    for(u2 = floor(least) + 1, oo,
      my(g = (1 + x)*f - (u2 - least)/u1*x*(x - 1), u = [1, u1, u2]);
      if(subst(g, x, 2) < 0, break);
      count += textbook(top, u, g, f, u2 - least, firstupper(u), 0, 1)));
  count;
}

\\ The form without fractions that pisot uses (internal/listing/boyd/node.go), on vectors.
free(top, u, p, shifted, value, oldvalue, d0, d1, s0, s1) = {
  my(n = #u, base = d0 + concat(u, 0)*p~, cross = 2*d1*s1, most = 3*d1*value \ oldvalue, count = 0);
  my(q = concat(p, 0), r = concat(0, p), both = q + r);
  if(n > 1 && base % d0 == 0 && content(p) == d0, count += value > 0);
  if(s0 < 0,
    most = min(most, (-cross - 1) \ -s0);
    if((cross - base*s0) % (d0*s0) == 0,
      count += content(s0*both - 2*s1*shifted) == -d0*s0 && 3*s0*value < 2*s1*oldvalue));
  if(n < top, for(t = -((base - 1) \ d0), (most - base) \ d0,
    my(d2 = base + t*d0);
    count += free(top, concat(u, t), (d1*both - d2*shifted)/d0, concat(r, 0),
      (3*d1*value - d2*oldvalue)/d0, 2*value, d1, d2, s1, (cross - d2*s0)/d0)));
  count;
}

fractionfree(top) = free(top, [1], [-1, 1], [0, 1, 0], 1, 2, 1, 2, 1, 0);

\\ Prints the count and the milliseconds of one form.
timelist(form, top) = my(start = getwalltime()); print(form(top)); print(getwalltime() - start);
