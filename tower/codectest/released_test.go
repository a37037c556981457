package codectest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"testing"

	"github.com/numtower/numtower/tower/width"
)

func TestRecordsOfTheFirstRelease(t *testing.T) {
	for name, e := range encoders {
		var got record
		err := e.unmarshal(must(os.ReadFile("testdata/record."+name)), &got)
		if got, want := must(json.Marshal(got)), must(json.Marshal(sampleRecord(name))); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: got %s, %v\nwant %s", name, got, err, want)
		}
		if name == "gob" {
			continue
		}
		var text textRecord
		err = e.unmarshal(must(os.ReadFile("testdata/text."+name)), &text)
		want := sampleTextRecord()
		if err != nil || text.Width != want.Width || fmt.Sprint(text.Overloads) != fmt.Sprint(want.Overloads) || text.Value.Type() != (width.Type{}) {
			t.Errorf("%s: got %v, %v", name, text, err)
		}
	}
}
