package main

import (
	"math/big"

	"github.com/remyoudompheng/bigfft"

	"github.com/numtower/numtower/bench/internal/suite"
)

// bigfftLibrary is math/big with bigfft's product and parser, which take no destination.
func bigfftLibrary() suite.Library {
	l := newLibrary("bigfft", "github.com/remyoudompheng/bigfft")
	for _, op := range []string{"mul", "sqr", "mul-lopsided"} {
		l.Ops[op] = suite.OnInts(func(_, x, y *big.Int) *big.Int { return bigfft.Mul(x, y) })
	}
	l.Ops["parse"] = func(in suite.Input) (suite.Runner, error) {
		var z *big.Int
		return suite.Runner{
			Run:    in.Each(func(i int) { z = bigfft.FromDecimalString(in.Texts[0][i]) }),
			Result: func() string { return suite.Hex(z) },
		}, nil
	}

	funcs := suite.BigFuncs
	funcs.Mul = mulInto
	l.AddIntegerWorkloads(funcs.Machine)
	delete(l.Ops, "ledger") // it has no products
	return l
}

// mulInto spares short products the allocation that bigfft would make before it handed them to math/big.
func mulInto(z, x, y *big.Int) *big.Int {
	const shortWords = 1000
	if min(len(x.Bits()), len(y.Bits())) < shortWords {
		return z.Mul(x, y)
	}
	*z = *bigfft.Mul(x, y)
	return z
}
