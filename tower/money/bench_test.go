package money_test

import (
	"testing"

	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

func BenchmarkDivRound(b *testing.B) {
	m, k := money.MustParse("1234.56 USD"), exact.MustParseDecimal("1.19")
	for b.Loop() {
		_, _ = m.DivRound(k, exact.HalfEven)
	}
}

func BenchmarkAllocate(b *testing.B) {
	m := money.MustParse("1234.56 USD")
	for b.Loop() {
		_, _ = m.Allocate(3, 5, 9)
	}
}

func BenchmarkSplit(b *testing.B) {
	m := money.MustParse("1234.57 USD")
	for b.Loop() {
		_, _ = m.Split(3)
	}
}
