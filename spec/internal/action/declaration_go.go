package action

import (
	"slices"
	"strconv"
)

// findGoNames records Go's constants and variables, also the parameters of the scanning function.
func (p *Program) findGoNames(ts tokens) {
	for i := 0; i < len(ts); i = ts.after(i) {
		switch ts[i].text {
		case "const", "var":
			group := ts[i+1 : ts.statementEnd(i)]
			if group.at(0) == "(" {
				group = group.inside(0)
			}
			p.addGoGroup(ts[i].text == "const", group.splitAt(";"))
			i = ts.statementEnd(i) - 1
		case "func":
			end := i
			for end < len(ts) && ts[end].text != "{" && ts[end].text != ";" {
				end = ts.after(end)
			}
			for j := i; j < end && ts.at(end) == "{" && ts[end].span == 0; j = ts.after(j) {
				for _, item := range ts.inside(j).list() {
					p.variables[item.at(0)] = true
				}
			}
			i = max(i, end-1)
		}
		if i >= len(ts) {
			return
		}
	}
}

func (p *Program) addGoGroup(fixed bool, specs []tokens) {
	var values []tokens // which a constant without any repeats
	for iota, s := range slices.DeleteFunc(specs, func(s tokens) bool { return len(s) == 0 }) {
		sides := s.splitAt("=")
		if len(sides) > 1 {
			values = sides[1].list()
		}
		for i, item := range sides[0].list() {
			switch name := item.at(0); {
			case !fixed:
				p.variables[name] = true
			case i >= len(values) || len(values[i]) > maxStatement:
				p.addConstant([]string{name}, constant{})
			default:
				expr := slices.Clone(values[i])
				for j := range expr {
					if expr[j].text == "iota" {
						expr[j] = token{kind: number, text: strconv.Itoa(iota)}
					}
				}
				p.addConstant([]string{name}, constant{expr: expr})
			}
		}
	}
}
