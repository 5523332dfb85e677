package examples_test

import (
	"strings"
	"testing"

	"github.com/deltalex/deltalex/internal/fields"
	"github.com/deltalex/deltalex/internal/spectest"
)

func TestFields(t *testing.T) {
	for _, test := range []struct{ name, input, want string }{
		{
			"accesslog", `::1 - ann [1/Jan/2025:00:00:00 +0000] "GET /a?q=\"b\" HTTP/2.0" 200 5 "" "x \"y\" ` + "\xff\"",
			`LINE(host=::1,ident=-,user=ann,time=1/Jan/2025:00:00:00 +0000,request=GET /a?q=\"b\" HTTP/2.0,method=GET,` +
				`path=/a?q=\"b\",protocol=HTTP/2.0,status=200,size=5,referer=,agent=x \"y\" ` + "\xff)",
		},
		{"accesslog", `h - - [t] "GET /a b HTTP/1.1" 400 -`, `LINE(host=h,ident=-,user=-,time=t,request=GET /a b HTTP/1.1,status=400,size=-)`},
		{
			"syslog", "<34>1 2025-02-03T04:05:06.7-07:00 db1 su - ID9 - \ufeffno [way]",
			"MESSAGE(priority=34,version=1,timestamp=2025-02-03T04:05:06.7-07:00,hostname=db1,app=su,procid=-,msgid=ID9,data=-,message=no [way])",
		},
		{
			"syslog", `<191>1 - - - 7 - [a@1 b="\]\"" c=""][d]`,
			`MESSAGE(priority=191,version=1,timestamp=-,hostname=-,app=-,procid=7,msgid=-,data=[a@1 b="\]\"" c=""][d])`,
		},
	} {
		m := compile(t, test.name)
		got := ""
		for l, err := range m.Stream(strings.NewReader(test.input)) {
			if err != nil {
				t.Fatal(err)
			}
			got += spectest.FormatFields(m.Kinds[l.Kind], m.Fields, fields.NewReader(fields.For(m)).Spans(l), test.input)
		}
		if got != test.want {
			t.Errorf("%s on %q:\n got %s\nwant %s", test.name, test.input, got, test.want)
		}
	}
}
