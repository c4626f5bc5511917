#pragma once

namespace equipath::testing {

/// Orders refer to people, whose ids are a key; an order's buyer is required, and its agent is not. Each town
/// names the land that it lies in. Nothing is known of `@tag`.
inline constexpr const char* kShopCatalog = R"(
data xml;
document "shop.xml";
collection "shops";
schema {
  node Top { shop -> Shop; require shop; }
  node Shop { people -> People; orders -> Orders; land -> Land; }
  node People { person -> Person; }
  node Person { @id -> Leaf; @tag -> Leaf; name -> Leaf; profile -> Profile; note -> Note; watch -> Watch;
                require @id; require count(name) = 1; }
  node Profile { age -> Leaf; }
  node Note { p -> Para; }
  node Para { b -> Leaf; }
  node Watch { @order -> Leaf; }
  node Orders { order -> Order; }
  node Order { @id -> Leaf; @tag -> Leaf; @buyer -> Leaf; @agent -> Leaf; price -> Leaf; note -> Note;
               require @id; require @buyer; }
  node Land { @code -> Leaf; name -> Leaf; town -> Town; require @code; }
  node Town { @land -> Leaf; name -> Leaf; require @land; }
  node Leaf { }
}
key shop.people.person by @id;
key shop.land by @code;
shop.orders.order.(@buyer | @agent).value() <= shop.people.person.@id.value();
at shop.land { town.@land.value() <= @code.value(); }
statistics {
  shop: 1 nodes; shop.people: 1 nodes; shop.orders: 1 nodes;
  shop.people.person: 1000 nodes; shop.people.person.@id: 1000 nodes, 1000 values;
  shop.people.person.@tag: 1000 nodes, 300 values; shop.people.person.name: 1000 nodes, 900 values;
  shop.people.person.profile: 500 nodes; shop.people.person.profile.age: 500 nodes, 50 values;
  shop.people.person.watch: 2000 nodes; shop.people.person.watch.@order: 2000 nodes, 1000 values;
  shop.people.person.note: 20000 nodes; shop.people.person.note.p: 200000 nodes;
  shop.people.person.note.p.b: 200000 nodes, 10 values;
  shop.orders.order: 2000 nodes; shop.orders.order.@id: 2000 nodes, 2000 values;
  shop.orders.order.@buyer: 2000 nodes, 800 values; shop.orders.order.@agent: 500 nodes, 300 values;
  shop.orders.order.@tag: 2000 nodes, 300 values; shop.orders.order.price: 2000 nodes, 500 values;
  shop.land: 100 nodes; shop.land.@code: 100 nodes, 100 values; shop.land.name: 100 nodes, 100 values;
  shop.land.town: 1000 nodes; shop.land.town.@land: 1000 nodes, 100 values;
  shop.land.town.name: 1000 nodes, 1000 values;
}
)";

}  // namespace equipath::testing
