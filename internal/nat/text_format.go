package nat

import "github.com/numtower/numtower/internal/word"

// AppendText appends the digits of x in a base from MinBase to MaxBase. Zero is "0".
func AppendText(s *word.Scratch, buf []byte, x []Word, base int) []byte {
	r := radixOf(base)
	switch x = word.Trim(x); {
	case len(x) == 0:
		return append(buf, '0')
	case r.digitBits != 0:
		return r.appendBits(buf, x)
	case len(x) == 1 && x[0] < r.group:
		return r.appendLeadingGroup(buf, x[0])
	}
	n := int(float64(BitLen(x))*r.groupsPerBit) + 1
	const stackGroups = 16
	if n <= stackGroups && !formatSplitThreshold.reached(n) {
		var groups [stackGroups]Word
		r.splitShort(groups[:n], x)
		return r.appendGroups(buf, groups[:n])
	}
	mark := s.Mark()
	groups := s.Take(n)
	r.split(s, groups, x, r.powerBelow(s, n))
	buf = r.appendGroups(buf, groups)
	s.Release(mark)
	return buf
}

// split sets groups to the digits of x in base G, most significant first. It needs x < G^len(groups), and
// len(groups) ≤ 2·p.groups unless that is one group.
func (r *radix) split(s *word.Scratch, groups, x []Word, p *groupPower) {
	if x = word.Trim(x); !formatSplitThreshold.reached(len(groups)) {
		r.splitShort(groups, x)
		return
	}
	for p.groups >= len(groups) {
		p = p.root
	}
	mark := s.Mark()
	quotient, remainder := p.divide(s, x)
	high, low := groups[:len(groups)-p.groups], groups[len(groups)-p.groups:]
	r.split(s, high, quotient, p.root)
	if formatScaleThreshold.reached(p.groups) || !formatHalveThreshold.reached(p.groups) {
		r.expand(s, low, p.scale(s, remainder), p)
	} else {
		r.split(s, low, remainder, p.root)
	}
	s.Release(mark)
}

// splitShort is split by repeated division. The quotient shrinks in the front of groups as the back fills.
func (r *radix) splitShort(groups, x []Word) {
	x = groups[:copy(groups, x)]
	for i := len(groups) - 1; i > 0; i-- {
		group := DivWord(x, x, r.group)
		x = word.Trim(x)
		groups[i] = group
	}
	if len(x) == 0 {
		groups[0] = 0
	}
}

// divide returns ⌊x/P⌋ and x mod P, the latter in p.len() words, both taken from s.
func (p *groupPower) divide(s *word.Scratch, x []Word) (quotient, remainder []Word) {
	remainder = s.Take(p.len())
	if len(x) < p.len() {
		Set(remainder, x)
		return nil, remainder
	}
	quotient = s.Take(len(x) - p.len() + 1)
	word.Copy(remainder, x[:p.zeros])
	if formatScaleThreshold.reached(p.groups) {
		// One conversion divides by this power only once, which would not repay a Divisor.
		DivMod(s, quotient, remainder[p.zeros:], x[p.zeros:], p.words)
	} else {
		divisor := *p.divisor.get(func() *Divisor { return NewDivisor(p.words) })
		divisor.DivMod(s, quotient, remainder[p.zeros:], x[p.zeros:])
	}
	return quotient, remainder
}
