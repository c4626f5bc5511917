<paper>
  <text>What the paper is about.</text>
  <section>
    <text>The model.
      <section>
        <text>Its schemas.
          <section><text>Their edges, three levels down.</text></section>
        </text>
        <section><text>Its databases.</text></section>
      </section>
    </text>
    <section><text>Conclusions.</text></section>
  </section>
</paper>
