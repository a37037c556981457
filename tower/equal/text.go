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

func hashString(level Level, seed maphash.Seed, x any) uint64 {
	s := textOf(x)
	if level < LevelEqualp {
		return maphash.String(seed, s)
	}
	var h maphash.Hash
	h.SetSeed(seed)
	for s != "" {
		var r rune
		var bytes [4]byte
		r, s = nextFolded(s)
		binary.LittleEndian.PutUint32(bytes[:], uint32(r))
		_, _ = h.Write(bytes[:]) // never fails
	}
	return h.Sum64()
}
