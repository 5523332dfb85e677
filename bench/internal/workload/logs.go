package workload

import (
	"fmt"
	"math/rand/v2"
	"time"
)

// Logs holds a generator of [Size] bytes or more for each example that has fields.
var Logs = map[string]func() []byte{
	"accesslog": func() []byte { return log((*writer).request) },
	"syslog":    func() []byte { return log((*writer).message) },
}

func log(line func(*writer, time.Time)) []byte {
	w := &writer{rand: rand.New(rand.NewPCG(1, 2))}
	for at := time.Date(2025, time.March, 1, 0, 0, 0, 0, time.UTC); w.Len() < Size; w.WriteByte('\n') {
		at = at.Add(time.Duration(w.rand.Int64N(int64(3 * time.Second))))
		line(w, at)
	}
	return w.Bytes()
}

func (w *writer) oneOf(texts ...string) { w.WriteString(texts[w.rand.IntN(len(texts))]) }

// words writes from least to most words, each after a separator.
func (w *writer) words(separator string, least, most int) {
	for range least + w.rand.IntN(most-least+1) {
		w.WriteString(separator)
		w.some(letters, 2, 11)
	}
}

func (w *writer) request(at time.Time) {
	n := w.rand.IntN
	fmt.Fprintf(w, "%d.%d.%d.%d - ", 1+n(223), n(256), n(256), n(256))
	w.oneOf("-", "-", "-", "-", "-", "-", "-", "admin")
	w.WriteString(at.Format(` [02/Jan/2006:15:04:05 -0700] "`))
	w.oneOf("GET ", "GET ", "GET ", "GET ", "GET ", "GET ", "POST ", "HEAD ")
	w.words("/", 1, 5)
	w.oneOf("", "/", ".html", ".png", ".css", ".js", "?page=2&sort=date")
	w.oneOf(` HTTP/1.1" `, ` HTTP/1.1" `, ` HTTP/2.0" `)
	if w.oneIn(12) {
		w.WriteString(`304 - "`)
	} else {
		w.oneOf("200 ", "200 ", "200 ", "200 ", "301 ", "404 ")
		w.some(digits, 3, 6)
		w.WriteString(` "`)
	}
	if w.oneIn(3) {
		w.WriteByte('-')
	} else {
		w.WriteString("https://example.com")
		w.words("/", 0, 4)
	}
	if w.oneIn(6) {
		fmt.Fprintf(w, `" "curl/8.%d.0"`, n(12))
		return
	}
	w.WriteString(`" "Mozilla/5.0 (`)
	w.oneOf("X11; Linux x86_64", "Windows NT 10.0; Win64; x64", "Macintosh; Intel Mac OS X 10_15_7", "Linux; Android 14; K")
	if w.oneIn(4) {
		fmt.Fprintf(w, `; rv:%d.0) Gecko/20100101 Firefox/%[1]d.0"`, 90+n(45))
	} else {
		fmt.Fprintf(w, `) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/%d.0.%d.%d Safari/537.36"`, 90+n(45), n(7000), n(200))
	}
}

func (w *writer) message(at time.Time) {
	n := w.rand.IntN
	fmt.Fprintf(w, "<%d>1 %s ", n(192), at.Format("2006-01-02T15:04:05.000000Z07:00"))
	w.oneOf("web", "db", "gateway", "build-agent")
	fmt.Fprintf(w, "%d.example.com ", n(40))
	w.oneOf("sshd", "cron", "kernel", "systemd", "postfix/smtpd", "nginx")
	fmt.Fprintf(w, " %d ", 1+n(60000))
	w.oneOf("- ", "- ", "- ", "ID47 ", "TCPIN ")
	if w.oneIn(3) {
		fmt.Fprintf(w, `[origin ip="192.0.2.%d"][meta sequenceId="%d"]`, n(256), n(1e6))
	} else {
		w.WriteByte('-')
	}
	w.words(" ", 3, 18)
}
