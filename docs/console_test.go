package docs

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func needShell(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil && os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("the commands of the manual need sh")
	}
}

// buildTools returns a folder with the programs that pages may run, besides those of the system.
func buildTools(t *testing.T) string {
	dir := t.TempDir()
	build := exec.Command("go", "build", "-o", dir, "./cmd/deltalex", "golang.org/x/tools/cmd/goyacc")
	build.Dir = root
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return dir
}

// A command is one of a console block, and the output that is shown for it.
type command struct {
	line         int
	text, output string
}

func commandsOf(b block) (commands []command) {
	lines := strings.SplitAfter(b.text, "\n")
	for i, line := range lines {
		text, isCommand := strings.CutPrefix(line, "$ ")
		switch last := len(commands) - 1; {
		case isCommand:
			commands = append(commands, command{line: b.line + 1 + i, text: text})
		case last < 0:
			return nil
		case strings.HasSuffix(commands[last].text, "\\\n"):
			commands[last].text += line
		default:
			commands[last].output += line
		}
	}
	return commands
}

// A script is all of a page for one shell, so that cd and variables last.
type script struct {
	strings.Builder
	commands []command
}

// After each command the script prints its exit status between two of these.
const separator = "\x1e"

var catPattern = regexp.MustCompile(`^cat ([\w./-]+)\n$`)

func quote(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" }

func (s *script) writeFile(name, text string) {
	fmt.Fprintf(s, "mkdir -p %s && printf %%s %s >%s\n", quote(filepath.Dir(name)), quote(text), quote(name))
}

func (s *script) add(c command) {
	if m := catPattern.FindStringSubmatch(c.text); m != nil {
		fmt.Fprintf(s, "! test -e %s && ", m[1])
		s.writeFile(m[1], c.output)
	}
	fmt.Fprintf(s, "(exit $status)\n%sstatus=$?\nprintf %%s %s$status%[2]s\n", c.text, separator)
	s.commands = append(s.commands, c)
}

func newScript(p *page) (*script, error) {
	checkout, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	s := &script{}
	s.WriteString("status=0\n")
	for _, b := range p.blocks {
		if name, ok := b.options["title"]; ok {
			s.writeFile(name, b.text)
		}
		if b.language != "console" || b.has("skip") {
			continue
		}
		commands := commandsOf(b)
		if commands == nil {
			return nil, fmt.Errorf("%s:%d: a console block must open with \"$ \"", p.path, b.line)
		}
		if b.has("checkout") {
			fmt.Fprintf(s, "folder=$PWD; cd %s\n", quote(checkout))
		}
		for _, c := range commands {
			s.add(c)
		}
		if b.has("checkout") {
			s.WriteString("cd \"$folder\"\n")
		}
	}
	return s, nil
}

// runConsole runs the commands of p in dir, and returns how they differ from what it shows.
func runConsole(p *page, tools, dir string) (errs []error) {
	s, err := newScript(p)
	if err != nil {
		return []error{err}
	}
	shell := exec.Command("sh", "-c", s.String())
	shell.Dir = dir
	shell.Env = append(shell.Environ(), "PATH="+tools+string(os.PathListSeparator)+os.Getenv("PATH"), "GOWORK=off")
	out, err := shell.CombinedOutput()
	parts := strings.Split(string(out), separator)
	for i, c := range s.commands {
		at := fmt.Sprintf("%s:%d: %s", p.path, c.line, c.text)
		if len(parts) < 2*i+2 {
			return append(errs, errors.Join(fmt.Errorf("%sthe shell ended here:\n%s", at, parts[len(parts)-1]), err))
		}
		output, status := parts[2*i], parts[2*i+1]
		showsStatus := i+1 < len(s.commands) && s.commands[i+1].text == "echo $?\n"
		if status != "0" && !showsStatus {
			errs = append(errs, fmt.Errorf("%sexit status %s:\n%s", at, status, output))
		} else if !matches(c.output, output) {
			errs = append(errs, fmt.Errorf("%sprinted:\n%s\nbut the page shows:\n%s", at, output, c.output))
		}
	}
	return errs
}
