package gen

// uniformTree draws each labelled tree with the same chance: it keeps the roads by which
// a random walk on the complete graph first enters each city (Aldous and Broder).
func uniformTree(net *network) {
	entered := make([]bool, net.cities)
	here := 0
	entered[here] = true
	for len(net.roads) < net.cities-1 {
		next := net.IntN(net.cities)
		if !entered[next] {
			entered[next] = true
			net.join(here, next)
		}
		here = next
	}
}

func bushyTree(net *network) { net.grow(net.IntN) }

func deepTree(net *network) {
	net.grow(func(city int) int { return city - 1 - net.IntN(min(city, 4)) })
}

func binaryTree(net *network) { net.grow(func(city int) int { return (city - 1) / 2 }) }

func path(net *network) { net.grow(func(city int) int { return city - 1 }) }

func star(net *network) { net.grow(func(int) int { return 0 }) }

func caterpillar(net *network) {
	spine := net.cities / 2
	net.grow(func(city int) int {
		if city < spine {
			return city - 1
		}
		return net.IntN(spine)
	})
}

func spider(net *network) {
	legs := root(net.cities)
	net.grow(func(city int) int { return max(0, city-legs) })
}
