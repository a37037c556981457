package tower

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
)

// eachShortPair visits integers of every pair of lengths that has code of its own, and of the next ones.
func eachShortPair(visit func(r testkit.Rand, x, y *big.Int)) {
	r := testkit.NewRand(1)
	draw := func(n int) *big.Int {
		x := testkit.Big(r.Trimmed(n))
		if x.Rsh(x, uint(r.IntN(2)*r.IntN(64))); r.IntN(3) == 0 {
			x.Neg(x)
		}
		return x
	}
	for m := 1; m <= 19; m++ {
		for range testkit.Scale(300, 12) {
			visit(r, draw(m), draw([]int{m, m, m, 1 + r.IntN(shortSumWords+1)}[r.IntN(4)]))
		}
	}
}

func sameInt(t *testing.T, what string, got Number, want *big.Int) {
	t.Helper()
	if !got.Eql(FromBigInt(want)) || got.cell().IsInt64() != want.IsInt64() || !want.IsInt64() && got.cell().Length() != uint64(want.BitLen()+63)/64 {
		t.Fatalf("the %s is %x, want %x", what, got, want)
	}
}

func TestShortBignums(t *testing.T) {
	eachShortPair(func(_ testkit.Rand, a, b *big.Int) {
		x, y := FromBigInt(a), FromBigInt(b)
		sameInt(t, "sum", x.Add(y), new(big.Int).Add(a, b))
		sameInt(t, "difference", x.Sub(y), new(big.Int).Sub(a, b))
		sameInt(t, "product", x.Mul(y), new(big.Int).Mul(a, b))
		sameInt(t, "square", x.Mul(x), new(big.Int).Mul(a, a))
	})
}

func TestVarAddsProductsInPlace(t *testing.T) {
	var v Var
	eachShortPair(func(r testkit.Rand, a, b *big.Int) {
		product := new(big.Int).Mul(a, b)
		sum := testkit.Big(r.Trimmed(max(1, (product.BitLen()+63)/64+r.IntN(4)-1)))
		switch r.IntN(4) {
		case 0:
			sum.Abs(product).Add(sum, r.Integer(2)) // nearly all cancels
		case 1:
			sum.Lsh(big.NewInt(1), uint(sum.BitLen()+63)/64*64).Sub(sum, big.NewInt(r.Int64N(2)))
		}
		if r.IntN(2) == 0 {
			sum.Neg(sum)
		}
		v.Set(Int(0))
		v.Add(FromBigInt(sum))
		for range 3 {
			if r.IntN(2) == 0 {
				v.AddMul(FromBigInt(a), FromBigInt(b))
				sum.Add(sum, product)
			} else {
				v.SubMul(FromBigInt(a), FromBigInt(b))
				sum.Sub(sum, product)
			}
			sameInt(t, "Var", v.value, sum)
		}
	})
}

// Values beside a power of two change their length, their sign or their form at the least step.
func TestShortEdges(t *testing.T) {
	var edges []*big.Int
	for _, bits := range []uint{0, 1, 31, 62, 63, 64, 65, 127, 128, 129, 192} {
		for offset := range int64(5) {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			edges = append(edges, x.Add(x, big.NewInt(offset-2)), new(big.Int).Neg(x))
		}
	}
	var v Var
	for _, op := range []struct {
		name   string
		number func(x, y Number) Number
		update func(Number)
		want   func(z, x, y *big.Int) *big.Int
	}{
		{"sum", Number.Add, v.Add, (*big.Int).Add},
		{"difference", Number.Sub, v.Sub, (*big.Int).Sub},
		{"product", Number.Mul, v.Mul, (*big.Int).Mul},
	} {
		for _, a := range edges {
			for _, b := range edges {
				x, y, want := FromBigInt(a), FromBigInt(b), op.want(new(big.Int), a, b)
				sameInt(t, op.name, op.number(x, y), want)
				v.Set(Int(0))
				v.Add(x) // into v's own memory
				op.update(y)
				sameInt(t, "Var's "+op.name, v.value, want)
				sameInt(t, "operand", y, b)
			}
		}
	}
}

func TestSumsOfWordRatios(t *testing.T) {
	r := testkit.NewRand(2)
	draw := func() *big.Rat {
		term := func() *big.Int { return new(big.Int).SetUint64(max(1, uint64(r.Word())>>(r.IntN(2)*r.IntN(34)))) }
		x := new(big.Rat).SetFrac(term(), term())
		if r.IntN(2) == 0 {
			x.Neg(x)
		}
		return x
	}
	for range testkit.Scale(5000, 500) {
		a, b := draw(), draw()
		x, y := FromBigRat(a), FromBigRat(b)
		if !x.Add(y).Eql(FromBigRat(new(big.Rat).Add(a, b))) || !x.Sub(y).Eql(FromBigRat(new(big.Rat).Sub(a, b))) || !x.Sub(x).Eql(Int(0)) {
			t.Fatalf("%v and %v have the sum %v and the difference %v", x, y, x.Add(y), x.Sub(y))
		}
	}
}

func TestVarChangesInPlace(t *testing.T) {
	var v Var
	eachShortPair(func(r testkit.Rand, a, b *big.Int) {
		v.Set(Int(0))
		v.Add(FromBigInt(a))
		for range 4 {
			term := []*big.Int{b, big.NewInt(int64(r.Word()) >> r.IntN(64))}[r.IntN(2)]
			switch r.IntN(3) {
			case 0:
				v.Add(FromBigInt(term))
				a.Add(a, term)
			case 1:
				v.Sub(FromBigInt(term))
				a.Sub(a, term)
			default:
				v.Mul(FromBigInt(term))
				a.Mul(a, term)
			}
			sameInt(t, "Var", v.value, a)
		}
	})
}
