//go:build !unix

package testkit

import (
	"testing"

	"github.com/numtower/numtower/internal/word"
)

func guardedWords(_ *testing.T, n int) []word.Word { return make([]word.Word, n) }
