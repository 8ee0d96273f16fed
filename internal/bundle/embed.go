package main

import (
	"go/ast"
	"go/types"
	"slices"
)

// embedFields embeds the fields that are mostly a step on the way to their members, so that skipEmbedded can leave them
// out. No two members of a flat program have one name, so only a type that a struct gets twice can hide anything.
func embedFields(p *program, file *ast.File) {
	gain := map[types.Object]int{}
	for _, o := range p.Uses {
		gain[o]-- // the type's name may be a letter longer
	}
	for code := range p.Selections {
		if step, ok := code.X.(*ast.SelectorExpr); ok {
			gain[p.Uses[step.Sel]] += len(".f") + 1
		}
	}
	var structs []*ast.StructType
	bottomUp(file, func(code ast.Node) {
		if s, ok := code.(*ast.StructType); ok {
			structs = append(structs, s)
		}
	})
	chosen := embedding{}
	for _, s := range structs {
		for _, field := range s.Fields.List {
			t, named := pointee(p.TypeOf(field.Type)).(*types.Named)
			if len(field.Names) != 1 || !named || !p.owns(t.Obj()) || t.TypeArgs() != nil || gain[p.Defs[field.Names[0]]] < 0 {
				continue
			}
			clashes := func(outer *ast.StructType) bool { return chosen.hides(t, p.TypeOf(s), p.TypeOf(outer)) }
			if !slices.ContainsFunc(structs, clashes) && !p.mayServe(t) {
				chosen[p.Defs[field.Names[0]]] = t
				p.replace(field.Names[0], "")
			}
		}
	}
	for id, o := range p.Uses {
		if t := chosen[o]; t != nil {
			p.replace(id, t.Obj().Name())
		}
	}
}

// An embedding holds the fields that are about to be embedded, with their types.
type embedding map[types.Object]*types.Named

// depths tells how deep a type embeds each other one, and its underlying one, by the shortest way.
func (e embedding) depths(t types.Type) map[types.Type]int {
	all := map[types.Type]int{t: 0, t.Underlying(): 0}
	fields, ok := t.Underlying().(*types.Struct)
	for i := 0; ok && i < fields.NumFields(); i++ {
		if field := fields.Field(i); field.Embedded() || e[field] != nil {
			for u, depth := range e.depths(pointee(field.Type())) {
				if known, ok := all[u]; !ok || depth+1 < known {
					all[u] = depth + 1
				}
			}
		}
	}
	return all
}

// hides reports whether embedding t in a struct could change what a name means in an outer one, or make a cycle.
func (e embedding) hides(t, in, outer types.Type) bool {
	old := e.depths(outer)
	base, ok := old[in]
	if !ok {
		return false
	}
	for u, depth := range e.depths(t) {
		if known, ok := old[u]; ok && (u == t || u == in || known > base+depth) {
			return true
		}
	}
	return false
}

// mayServe reports whether embedding a type could make another serve an interface.
func (p *program) mayServe(t types.Type) bool {
	methods := types.NewMethodSet(types.NewPointer(t))
	for i := range methods.Len() {
		if method := methods.At(i).Obj().(*types.Func); method.Exported() || p.servesInterface(method) {
			return true
		}
	}
	return types.IsInterface(t)
}

func pointee(t types.Type) types.Type {
	if pointer, ok := t.(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// skipEmbedded turns "x.field.member" into "x.member" where that takes the same way.
func skipEmbedded(p *program, file *ast.File) {
	ast.Inspect(file, func(code ast.Node) bool {
		outer, _ := code.(*ast.SelectorExpr)
		if p.Selections[outer] == nil {
			return true
		}
		inner, _ := outer.X.(*ast.SelectorExpr)
		step, member := p.Selections[inner], p.Selections[outer]
		if step == nil {
			return true
		}
		found, way, _ := types.LookupFieldOrMethod(step.Recv(), true, member.Obj().Pkg(), outer.Sel.Name)
		if found == nil || !slices.Equal(way, slices.Concat(step.Index(), member.Index())) {
			return true
		}
		p.edits[inner.Sel.Pos()] = edit{outer.Sel.Pos(), ""}
		return false
	})
}
