package verify

import (
	"fmt"
	"math/big"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit/operand"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
)

// A draw makes the operands of one trial.
type draw struct {
	operand.Rand
	bits    int  // the most that an operand should have
	longest *int // the most that one has had
}

// upTo shortens a trial where math/big would be too slow.
func (d draw) upTo(bits int) draw { return draw{d.Rand, min(d.bits, bits), d.longest} }

// rarelyUpTo is upTo where math/big is so slow that most trials must be shorter still, or the rest would get few.
func (d draw) rarelyUpTo(bits int) draw {
	if d.IntN(8) > 0 {
		bits /= 4
	}
	return d.upTo(bits)
}

// ofBits returns an awkward number of up to n bits, and mostly of exactly that many or of whole words.
func (d draw) ofBits(n int) *big.Int {
	words := nat.WordsFor(uint64(n))
	x := operand.Big(d.Trimmed(words))
	if d.IntN(2) == 0 {
		x.Rsh(x, uint(max(0, x.BitLen()-n)))
	}
	*d.longest = max(*d.longest, x.BitLen())
	return x
}

// long returns a number of the trial's size, and rarely 0, 1 or 2.
func (d draw) long() *big.Int {
	if d.IntN(40) == 0 {
		return big.NewInt(d.Int64N(3))
	}
	return d.ofBits(d.bits)
}

// other returns a number of the trial's size, half of it, any part of it, or a few words.
func (d draw) other() *big.Int {
	lengths := [...]int{d.bits, d.bits, d.bits - d.IntN(130), d.bits/2 + d.IntN(130) - 65, d.IntN(d.bits + 1), d.IntN(d.bits/8 + 1), d.IntN(200)}
	return d.ofBits(min(d.bits, max(0, lengths[d.IntN(len(lengths))])))
}

func (d draw) nonzero() *big.Int {
	if y := d.other(); y.Sign() != 0 {
		return y
	}
	return big.NewInt(1)
}

// pair returns two numbers that are often equal or close.
func (d draw) pair() []*big.Int {
	x, y := d.long(), d.other()
	switch d.IntN(8) {
	case 0:
		y.Set(x)
	case 1:
		y.Xor(x, d.ofBits(d.IntN(d.bits+1)))
	case 2, 3:
		x, y = y, x
	}
	return []*big.Int{x, y}
}

// division returns a dividend and a divisor that often need the rare corrections.
func (d draw) division() []*big.Int {
	y := d.nonzero()
	if d.IntN(8) == 0 {
		return []*big.Int{d.other(), y}
	}
	extra := max(0, d.bits-y.BitLen())/word.Bits + d.IntN(2)
	x := operand.Big(d.Dividend(operand.FromBig(y), extra))
	*d.longest = max(*d.longest, x.BitLen())
	return []*big.Int{x, y}
}

// sharingFactor returns two numbers that often have a long common factor, or a long quotient on the way to it.
func (d draw) sharingFactor() []*big.Int {
	const mostBits = 1 << 21
	d = d.upTo(mostBits)
	factor := big.NewInt(1)
	if d.IntN(2) == 0 {
		factor = d.nonzero()
	}
	xs := d.upTo(max(1, d.bits-factor.BitLen())).pair()
	if d.IntN(4) == 0 {
		xs[0].Add(xs[0], new(big.Int).Mul(xs[1], d.upTo(d.bits/4+1).other()))
		xs[1].Add(xs[1], xs[0])
	}
	return []*big.Int{xs[0].Mul(xs[0], factor), xs[1].Mul(xs[1], factor)}
}

// radicand returns a number that is often a square or next to one.
func (d draw) radicand() []*big.Int {
	const mostBits = 1 << 21
	if d = d.upTo(mostBits); d.IntN(2) == 0 {
		return []*big.Int{d.long()}
	}
	x := d.ofBits(d.bits/2 + 1)
	x.Mul(x, x).Add(x, big.NewInt(d.Int64N(3)-1))
	return []*big.Int{x.Abs(x)}
}

// power returns a base, an exponent and a modulus. The longer the modulus, the shorter the exponent.
func (d draw) power() []*big.Int {
	const wordProducts, mostBits = 1 << 22, 1 << 21
	d = d.upTo(mostBits)
	m := d.nonzero()
	if d.IntN(2) == 0 {
		m.SetBit(m, 0, 1)
	}
	words := m.BitLen()/word.Bits + 1
	e := d.ofBits(d.IntN(min(d.bits, wordProducts/words/words) + 4))
	return []*big.Int{d.other(), e.Rsh(e, uint(max(0, e.BitLen()-wordProducts/words/words-3))), m}
}

func (d draw) base() int {
	return [...]int{10, 10, 16, text.MinBase + d.IntN(text.MaxBase-text.MinBase+1)}[d.IntN(4)]
}

// numeral returns a number and a base. The number is often near a power of the base, so its digits come in runs.
func (d draw) numeral() (x *big.Int, base int) {
	if x, base = d.long(), d.base(); d.IntN(3) == 0 {
		x.Exp(big.NewInt(int64(base)), big.NewInt(int64(d.bits/big.NewInt(int64(base)).BitLen())), nil)
		x.Abs(x.Add(x, d.signed(d.ofBits(d.IntN(2)*d.IntN(d.bits)+d.IntN(3)))))
	}
	return x, base
}

// format returns a format for package fmt, with one of the verbs.
func (d draw) format(verbs string) string {
	return "%" + oneOf(d, "", "+", "#", " ", "0", "-", "+#0") + oneOf(d, "", "", "9", "70") + oneOf(d, "", "", ".0", ".3", ".50") +
		string(oneOf(d, []byte(verbs)...))
}

func oneOf[T any](d draw, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d draw) signed(x *big.Int) *big.Int {
	if d.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

// compare describes the difference between a result and math/big's, which may both be nil.
func compare(what string, got, want *big.Int) error {
	switch {
	case got == nil || want == nil:
		if got != want {
			return fmt.Errorf("%s is nil: %t, and math/big's: %t", what, got == nil, want == nil)
		}
	case got.Cmp(want) != 0:
		return fmt.Errorf("%s has %d bits and math/big's has %d; their difference has %d, the lowest at bit %d", what,
			got.BitLen(), want.BitLen(), new(big.Int).Sub(got, want).BitLen(), new(big.Int).Sub(got, want).TrailingZeroBits())
	}
	return nil
}

func compareText(got, want string) error {
	if got == want {
		return nil
	}
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	return fmt.Errorf("at offset %d the text is %s, and math/big's is %s", at, nat.Excerpt(got, at), nat.Excerpt(want, at))
}
