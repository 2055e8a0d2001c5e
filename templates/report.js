const form = document.getElementById("filters");
const items = [...document.querySelectorAll("#items > details")];

function filter() {
  const { text, ...choices } = Object.fromEntries(new FormData(form));

  for (const item of items) {
    const hasChoices = Object.entries(choices).every(([name, value]) => value === "" || item.dataset[name] === value);
    item.hidden = !hasChoices || !item.firstElementChild.textContent.toLowerCase().includes(text.toLowerCase());
  }
  form.querySelector("output").value = `${items.filter((item) => !item.hidden).length} of ${items.length}`;
}

function showFile({ target }) {
  if (!target.dataset.file) return;

  form.reset();
  form.elements.text.value = `${target.dataset.file}:`;
  filter();
}

if (form) {
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  document.getElementById("treemap")?.addEventListener("click", showFile);
  filter();
}
