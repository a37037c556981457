package text

import (
	"math"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Read is [Parse] for text from outside, which may be empty or too long. It returns the value, taken from s.
// bad is 0 for empty text, and the error is op's for a value past MaxBits.
func Read(s *word.Scratch, op, text string, base int) (z []Word, bad int, err error) {
	if text == "" {
		return nil, 0, nil
	}
	zeros := 0
	for zeros < len(text)-1 && text[zeros] == '0' {
		zeros++
	}
	digits := text[zeros:]
	const widestDigit = 6
	nearLimit := len(digits) > nat.MaxBits/widestDigit
	if nearLimit && leastBits(len(digits), base) > nat.MaxBits {
		return nil, -1, nat.TooLarge(op)
	}
	z = s.Take(ParseLen(len(digits), base))
	if bad = Parse(s, z, digits, base); bad >= 0 {
		return nil, zeros + bad, nil
	}
	if nearLimit && nat.BitLen(z) > nat.MaxBits {
		return nil, -1, nat.TooLarge(op)
	}
	return z, -1, nil
}

// A Room is memory for the value of short text, on its reader's stack, where scratch would cost a third of the time.
type Room [8]Word

// Read is the function [Read] for text that fits the room and is valid. Otherwise it returns nil.
func (room *Room) Read(digits string, base int) []Word {
	n, r := ParseLen(len(digits), base), radixOf(base)
	switch {
	case n == 0 || n > len(room):
	case r.digitBits != 0:
		if r.readBits(room[:n], digits) {
			return room[:n]
		}
	case r.readGroups(room[:n], digits):
		asm.JoinGroups(room[:n], r.group)
		return room[:n]
	}
	return nil
}

// leastBits returns the bit length of the least number of that many digits, or one less.
func leastBits(digits, base int) uint64 {
	return uint64(float64(digits-1)*math.Log2(float64(base))*(1-0x1p-50)) + 1
}

// Parse sets z to the value of digits, and returns -1, or else the offset of the first byte that is not a digit,
// leaving rubbish in z. It needs len(z) == ParseLen(len(digits), base).
func Parse(s *word.Scratch, z []Word, digits string, base int) (bad int) {
	r := radixOf(base)
	var ok bool
	switch {
	case len(digits) == 0:
		return -1
	case r.digitBits != 0:
		ok = r.readBits(z, digits)
	case !threshold.ParseSplit.Reached(len(z)):
		ok = r.readGroups(z, digits)
		asm.JoinGroups(z, r.group)
	default:
		// Checking first refuses bad text in linear time, before any power is built.
		if ok = r.readGroups(z, digits); ok {
			r.join(s, z, r.powerBelow(s, len(z)))
		}
	}
	if ok {
		return -1
	}
	for r.values[digits[bad]] != notDigit {
		bad++
	}
	return bad
}

// join replaces the groups in z, most significant first, by their value: high·P + low, where low is the last
// p.groups of them. It needs len(z) ≤ 2·p.groups, unless z is one group.
func (r *radix) join(s *word.Scratch, z []Word, p *groupPower) {
	if !threshold.ParseSplit.Reached(len(z)) {
		asm.JoinGroups(z, r.group)
		return
	}
	for p.groups >= len(z) {
		p = p.root
	}
	high, low := z[:len(z)-p.groups], z[len(z)-p.groups:]
	r.join(s, high, p.root)
	r.join(s, low, p.root)

	mark := s.Mark()
	high, low = high[:min(len(high), p.len())], low[:p.len()]
	product := s.Take(len(high) + len(p.words))
	if len(high) == p.len() && p.prepares(&p.joiner) {
		p.joiner.get(func() nat.Factor { return nat.NewFactor(nil, p.words, p.len()) }).Mul(s, product, high)
	} else {
		nat.Mul(s, product, high, p.words)
	}
	word.Copy(z, low)
	sum := z[p.zeros:][:len(product)]
	nat.Add(sum, product, sum[:len(p.words)])
	word.Clear(z[p.zeros+len(product):])
	s.Release(mark)
}
