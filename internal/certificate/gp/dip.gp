\\ Whether it is proved that infinitely many terms of u, which has no head and is not 0,
\\ are negative. Otherwise a leading root would be positive (Pringsheim). The leading
\\ terms return arbitrarily near their sum at k (Dirichlet), so that would not be negative.
{dips(u, k) = my(E = expansion(u));
  precisely(() -> my(L = leaders(modes(E)), s);
    if(#[m | m <- L, m.positive] == 0, return(1));
    s = side(vecsum([mul(m.c[1], pow(m.z, k)) | m <- L])); need(s); s < 0);}
