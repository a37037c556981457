package tower

import "testing"

func BenchmarkOperations(b *testing.B) {
	for name, texts := range map[string][2]string{
		"int64":       {"123456789", "987654321"},
		"float":       {"2.5", "0.1"},
		"small-ratio": {"355/113", "-1393/985"},
		"bignum":      {"3^200", "7^100"},
		"ratio":       {"3/7^200", "2/21^100"},
		"complex":     {"1.5+2i", "3.0-4i"},
	} {
		x, y := operand(texts[0]), operand(texts[1])
		for op, f := range map[string]func(){
			"add": func() { sink = x.Add(y) },
			"mul": func() { sink = x.Mul(y) },
			"div": func() { sink, _ = x.Div(y) },
		} {
			b.Run(name+"/"+op, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					f()
				}
			})
		}
	}
}

func BenchmarkHarmonic(b *testing.B) {
	terms := make([]Number, 5000)
	for i := range terms {
		terms[i] = must(Int(1).Div(Int(int64(i + 1))))
	}
	b.Run("fold", func(b *testing.B) {
		for b.Loop() {
			sink = Number{}
			for _, x := range terms {
				sink = sink.Add(x)
			}
		}
	})
	b.Run("tree", func(b *testing.B) {
		for b.Loop() {
			sink = Sum(terms...)
		}
	})
}
