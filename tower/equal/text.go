package equal

import (
	"encoding/binary"
	"hash/maphash"
	"unicode"
	"unicode/utf8"
)

// fold returns the least rune that simple case folding makes equal to r.
func fold(r rune) rune {
	switch {
	case 'a' <= r && r <= 'z':
		return r - ('a' - 'A')
	case r < utf8.RuneSelf:
		return r
	}
	least := r
	for next := unicode.SimpleFold(r); next != r; next = unicode.SimpleFold(next) {
		least = min(least, next)
	}
	return least
}

func charAt(level Level, x any) rune {
	if level >= LevelEqualp {
		return fold(rune(x.(Char)))
	}
	return rune(x.(Char))
}

func sameChar(level Level, x, y any) bool { return charAt(level, x) == charAt(level, y) }

func hashChar(level Level, seed maphash.Seed, x any) uint64 {
	return maphash.Comparable(seed, charAt(level, x))
}

func textOf(x any) string {
	if s, ok := x.(*String); ok {
		return s.text
	}
	return x.(string)
}

// nextFolded returns the first character of s, folded, and the rest. A byte that is not UTF-8 equals only itself,
// whereas strings.EqualFold takes all such bytes for one.
func nextFolded(s string) (r rune, rest string) {
	r, size := utf8.DecodeRuneInString(s)
	if r == utf8.RuneError && size == 1 {
		return -rune(s[0]), s[1:]
	}
	return fold(r), s[size:]
}

func sameString(level Level, x, y any) bool {
	s, t := textOf(x), textOf(y)
	if s == t || level < LevelEqualp {
		return s == t
	}
	var a, b rune
	for a == b && s != "" && t != "" {
		a, s = nextFolded(s)
		b, t = nextFolded(t)
	}
	return a == b && s == t
}

// spells reports whether a vector has just the characters of s, without case.
func spells(vector []any, s string) bool {
	for _, element := range vector {
		c, isChar := element.(Char)
		if !isChar || s == "" {
			return false
		}
		var r rune
		if r, s = nextFolded(s); r != fold(rune(c)) {
			return false
		}
	}
	return s == ""
}

func textSize(x any) int { return len(textOf(x)) }

// hashString is for the levels below equalp.
func hashString(_ Level, seed maphash.Seed, x any) uint64 { return maphash.String(seed, textOf(x)) }

// hashFolded hashes the start of a string, or of a vector, without case. A vector is text if that start is all characters.
func hashFolded(seed maphash.Seed, x any, reach int) (hash uint64, isText bool) {
	var h maphash.Hash
	h.SetSeed(seed)
	write := func(r rune) {
		var bytes [4]byte
		binary.LittleEndian.PutUint32(bytes[:], uint32(r))
		_, _ = h.Write(bytes[:]) // never fails
	}
	if vector, ok := x.([]any); ok {
		for _, element := range vector[:min(len(vector), reach)] {
			c, isChar := element.(Char)
			if !isChar {
				return 0, false
			}
			write(fold(rune(c)))
		}
		return h.Sum64(), true
	}
	for s := textOf(x); s != "" && reach > 0; reach-- {
		var r rune
		r, s = nextFolded(s)
		write(r)
	}
	return h.Sum64(), true
}
