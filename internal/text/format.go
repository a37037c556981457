package text

import (
	"strconv"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Append appends the digits of x in a base from MinBase to MaxBase. Zero is "0".
func Append(s *word.Scratch, buf []byte, x []Word, base int) []byte {
	x = word.Trim(x)
	if text, done := AppendShort(buf, x, base); done {
		return text
	}
	r := radixOf(base)
	n := int(float64(nat.BitLen(x))*r.groupsPerBit) + 1
	mark := s.Mark()
	groups := s.Take(n)
	r.split(s, groups, x, r.powerBelow(s, n))
	buf = r.appendGroups(buf, groups)
	s.Release(mark)
	return buf
}

// AppendShort is [Append] for a trimmed x where that takes no scratch, and otherwise does nothing and returns
// false. x doesn't escape, so it may be on the stack.
func AppendShort(buf []byte, x []Word, base int) (text []byte, done bool) {
	if len(x) == 0 {
		return append(buf, '0'), true
	} else if len(x) == 1 && base <= caseBlindBase {
		return strconv.AppendUint(buf, uint64(x[0]), base), true
	}
	switch r := radixOf(base); {
	case r.digitBits != 0:
		return r.appendBits(buf, x), true
	case r.isShort(len(x)):
		var groups [shortTextWords + 1]Word
		asm.SplitGroups(groups[:len(x)+1], x, r.group, r.groupReciprocal)
		return r.appendGroups(buf, groups[:len(x)+1]), true
	}
	return buf, false
}

// shortTextWords bounds the words that asm.SplitGroups is given, so that its groups can be on the stack.
const shortTextWords = 16

// isShort reports whether asm.SplitGroups is the way for that many words.
func (r *radix) isShort(words int) bool {
	return words <= r.shortWords && !threshold.FormatSplit.Reached(words)
}

// split sets groups to the digits of x in base G, most significant first. It needs x < G^len(groups), and
// len(groups) ≤ 2·p.groups unless that is one group.
func (r *radix) split(s *word.Scratch, groups, x []Word, p *groupPower) {
	if x = word.Trim(x); r.isShort(len(groups)) {
		var short [shortTextWords + 1]Word
		asm.SplitGroups(short[shortTextWords-len(x):], x, r.group, r.groupReciprocal)
		copy(groups, short[len(short)-len(groups):])
		return
	}
	for p.groups >= len(groups) {
		p = p.root
	}
	mark := s.Mark()
	quotient, remainder := p.divide(s, x)
	high, low := groups[:len(groups)-p.groups], groups[len(groups)-p.groups:]
	r.split(s, high, quotient, p.root)
	if threshold.FormatScale.Reached(p.groups) || !threshold.FormatHalve.Reached(p.groups) {
		r.expand(s, low, p.scale(s, remainder), p)
	} else {
		r.split(s, low, remainder, p.root)
	}
	s.Release(mark)
}

// divide returns ⌊x/P⌋ and x mod P, the latter in p.len() words, both taken from s.
func (p *groupPower) divide(s *word.Scratch, x []Word) (quotient, remainder []Word) {
	remainder = s.Take(p.len())
	if len(x) < p.len() {
		nat.Set(remainder, x)
		return nil, remainder
	}
	quotient = s.Take(len(x) - p.len() + 1)
	word.Copy(remainder, x[:p.zeros])
	if threshold.FormatScale.Reached(p.groups) {
		// One conversion divides by this power only once, which would not repay a Divisor.
		nat.DivMod(s, quotient, remainder[p.zeros:], x[p.zeros:], p.words)
	} else {
		// The quotient is longer than the divisor without its zeros, so it comes in two blocks.
		divisor := p.divisor.get(func() nat.Divisor { return nat.PrepareDivisor(s, nil, p.words, p.len()/2+1) })
		divisor.DivMod(s, quotient, remainder[p.zeros:], x[p.zeros:])
	}
	return quotient, remainder
}
