\\ A ball [m, r] of Gaussian integers holds the z with |z*S - m| <= r. Balls add as
\\ vectors do. Where need() fails, precisely() starts again with a larger S.
need(holds) = if(!holds, error("too few bits"));
{precisely(f) = local(S);
  for(i = 7, 17, S = 2^2^i; iferr(return(f()), E, , errname(E) == "e_USER"));
  must(0, "enclosures decide");}
upper(a) = sqrtint(norm(a[1])) + 1 + a[2];
lower(a) = sqrtint(norm(a[1])) - a[2];
side(a) = if(abs(real(a[1])) > a[2], sign(real(a[1])));
mul(a, b) = [round(a[1] * b[1] / S), (upper(a) * b[2] + upper(b) * a[2]) \ S + 2];
pow(a, k) = if(k == 0, [S, 0], k % 2, mul(a, pow(a, k - 1)), pow(mul(a, a), k / 2));
inverse(a) = need(a[1] > a[2]); [S^2 \ a[1], S^2 * a[2] \ (a[1] * (a[1] - a[2])) + 2];
\\ The polynomial p, with the ball t for y and the ball z for its other variable.
{value(p, z, t) = my(v = [0, 0]);
  if(type(p) != "t_POL", return([round(p * S), 1]));
  foreach(Vec(p), c, v = mul(v, if(variable(p) == y, t, z)) + value(c, z, t));
  v;}
\\ A root of g lies within n*|g(z)/g'(z)| of any z, so n such discs that lie apart hold
\\ one each. It is real if the center is.
known = Map();
{discs(g) = my(n = poldegree(g), G, Z);
  if(mapisdefined(known, [g, S], &Z), return(Z));
  localbitprec(exponent(S) + 64); G = subst(g, x, x / S) * S^n;
  Z = [simplify(round(z * S)) | z <- polroots(g)];
  Z = apply(z -> my(slope = norm(subst(G', x, z))); need(slope);
    [z, sqrtint(n^2 * norm(subst(G, x, z)) \ slope) + 1], vecsort(Z, real));
  for(i = 1, n, need(abs(if(imag(Z[i][1]), imag(Z[i][1]), Z[i][1])) > Z[i][2]);
    for(j = 1, i - 1, need(lower([Z[i][1] - Z[j][1], Z[i][2] + Z[j][2]]) > 0)));
  mapput(known, [g, S], Z); Z;}
Y() = if(field == x, [0, 0], [z | z <- discs(field), !imag(z[1])][place]);
\\ Whether p(z, t) = 0 is proved, for a root z of g and a root t of the irreducible K.
{vanishes(p, g, z, K, t) = my(one = Mod(1, subst(K, x, y)));
  lower(value(p, z, t)) <= 0 &&
    lower(value(liftpol(g / gcd(g * one, subst(p, 'w, x) * one)), z, t)) > 0;}
{signum(c) = c = simplify(c); if(type(c) != "t_POL", return(sign(c)));
  precisely(() -> my(s = side(value(c, 0, Y()))); need(s); s);}
