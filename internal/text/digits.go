package text

import (
	"slices"
	"strconv"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// groupsPerCall keeps a call of a decimal kernel short.
const groupsPerCall = 1 << 12

// readGroups sets groups to those of digits, most significant first, and reports whether every byte is a digit.
// Only the first group may be short of digits.
func (r *radix) readGroups(groups []Word, digits string) (ok bool) {
	short := len(digits) - (len(groups)-1)*r.groupDigits
	groups[0], ok = r.readGroup(digits[:short])
	for groups, digits = groups[1:], digits[short:]; ok && len(groups) > 0; {
		n := 1
		if r.base == 10 {
			n = min(len(groups), groupsPerCall)
			ok = asm.ReadDecimal(groups[:n], digits) == 0
		} else {
			groups[0], ok = r.readGroup(digits[:r.groupDigits])
		}
		if groups, digits = groups[n:], digits[n*r.groupDigits:]; n == groupsPerCall {
			word.Safepoint()
		}
	}
	return ok
}

// readGroup returns the value of digits, which fits a word, and whether every byte is a digit.
func (r *radix) readGroup(digits string) (group Word, ok bool) {
	base, seen := Word(r.base), byte(0)
	for square := base * base; len(digits) >= 4; digits = digits[4:] {
		a, b, c, d := r.values[digits[0]], r.values[digits[1]], r.values[digits[2]], r.values[digits[3]]
		group = group*(square*square) + ((Word(a)*base+Word(b))*square + Word(c)*base + Word(d))
		seen |= a | b | c | d
	}
	for i := range len(digits) {
		v := r.values[digits[i]]
		group, seen = group*base+Word(v), seen|v
	}
	return group, seen != notDigit
}

// appendGroups appends the digits of groups, most significant first and not all zero, without leading zeros.
func (r *radix) appendGroups(buf []byte, groups []Word) []byte {
	for groups[0] == 0 {
		groups = groups[1:]
	}
	buf, groups = r.appendLeadingGroup(buf, groups[0]), groups[1:]
	buf, text := lengthen(buf, len(groups)*r.groupDigits)
	if r.base != 10 {
		for i, group := range groups {
			r.spellGroup(text[i*r.groupDigits:][:r.groupDigits], group)
		}
		return buf
	}
	for ; len(groups) > groupsPerCall; groups, text = groups[groupsPerCall:], text[groupsPerCall*decimalGroup:] {
		asm.SpellDecimal(text, groups[:groupsPerCall])
		word.Safepoint()
	}
	asm.SpellDecimal(text, groups)
	return buf
}

// appendLeadingGroup appends the digits of a group that is not zero, without leading zeros.
func (r *radix) appendLeadingGroup(buf []byte, group Word) []byte {
	if r.base == 10 {
		return strconv.AppendUint(buf, uint64(group), 10)
	}
	var text [word.Bits]byte
	r.spellGroup(text[:r.groupDigits], group)
	start := 0
	for text[start] == '0' {
		start++
	}
	return append(buf, text[start:r.groupDigits]...)
}

// spellGroup writes all the digits of a group. They are those of any fraction in [group/G, (group+1)/G).
func (r *radix) spellGroup(text []byte, group Word) {
	fraction, _ := word.Div(group, 0, r.group)
	fraction++
	for i := range text {
		var digit Word
		digit, fraction = word.Mul(fraction, Word(r.base))
		text[i] = alphabet[digit]
	}
}

// lengthen lengthens buf by n bytes, and returns those too.
func lengthen(buf []byte, n int) (whole, added []byte) {
	whole = slices.Grow(buf, n)[:len(buf)+n]
	return whole, whole[len(buf):]
}
