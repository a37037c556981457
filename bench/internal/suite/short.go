package suite

import (
	"math/big"

	"github.com/numtower/numtower/limbs/bigint"
)

// shortFuncs is a library's arithmetic for the group Short.
type shortFuncs struct {
	add, sub, mul, modInverse func(z, x, y *big.Int) *big.Int
	quoRem                    func(q, x, y, r *big.Int) (*big.Int, *big.Int)
	gcd                       func(z, u, v, x, y *big.Int) *big.Int
	sqrt                      func(z, x *big.Int) *big.Int
	exp                       func(z, x, y, m *big.Int) *big.Int
}

var (
	bigShort = shortFuncs{
		(*big.Int).Add, (*big.Int).Sub, (*big.Int).Mul, (*big.Int).ModInverse,
		(*big.Int).QuoRem, (*big.Int).GCD, (*big.Int).Sqrt, (*big.Int).Exp,
	}
	ourShort = shortFuncs{bigint.Add, bigint.Sub, bigint.Mul, bigint.ModInverse, bigint.QuoRem, bigint.GCD, bigint.Sqrt, bigint.Exp}
)

func (f shortFuncs) addTo(l Library) {
	l.Ops["short-add"], l.Ops["short-sub"], l.Ops["short-aliased"] = OnInts(f.add), OnInts(f.sub), accumulating(f.add)
	l.Ops["short-mul"], l.Ops["short-unequal"], l.Ops["short-sqr"] = OnInts(f.mul), OnInts(f.mul), OnInts(f.mul)
	l.Ops["short-divmod"], l.Ops["short-modinv"], l.Ops["short-expmod"] = dividing(f.quoRem), OnInts(f.modInverse), raising(f.exp)
	l.Ops["short-sqrt"] = OnInts(func(z, x, _ *big.Int) *big.Int { return f.sqrt(z, x) })
	l.Ops["short-gcd"] = OnInts(func(z, x, y *big.Int) *big.Int { return f.gcd(z, nil, nil, x, y) })
	l.Ops["short-gcdext"] = func(in Input) (Runner, error) {
		var z, u, v big.Int
		return Runner{
			Run:    in.Each(func(i int) { f.gcd(&z, &u, &v, in.Numbers[0][i], in.Numbers[1][i]) }),
			Result: func() string { return Hex(&z, &u, &v) },
		}, nil
	}
}

// accumulating adds each operand into one sum, which every run starts from the first operand.
func accumulating(add func(z, x, y *big.Int) *big.Int) Prepare {
	return func(in Input) (Runner, error) {
		xs, mask, z := in.Numbers[0], in.Mask(), new(big.Int)
		return Runner{
			Run: func(from, to int) {
				z.Set(xs[0])
				for i := from; i < to; i++ {
					add(z, z, xs[i&mask])
				}
			},
			Result: func() string { return Hex(z) },
		}, nil
	}
}

func dividing(quoRem func(q, x, y, r *big.Int) (*big.Int, *big.Int)) Prepare {
	return func(in Input) (Runner, error) {
		xs, ys, mask := in.Numbers[0], in.Numbers[1], in.Mask()
		var q, r big.Int
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					quoRem(&q, xs[i&mask], ys[i&mask], &r)
				}
			},
			Result: func() string { return Hex(&q, &r) },
		}, nil
	}
}

func raising(exp func(z, x, y, m *big.Int) *big.Int) Prepare {
	return func(in Input) (Runner, error) {
		var z big.Int
		return Runner{
			Run:    in.Each(func(i int) { exp(&z, in.Numbers[0][i], in.Numbers[1][i], in.Numbers[2][i]) }),
			Result: func() string { return Hex(&z) },
		}, nil
	}
}
