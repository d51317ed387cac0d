// The plan's "Tick all" box sets every lab's, and shows how they stand.

const all = document.getElementById("tick-all");
const labs = [...document.querySelectorAll("[name=labs]")];

function reflect() {
  all.checked = labs.every((box) => box.checked);
  all.indeterminate = !all.checked && labs.some((box) => box.checked);
}

all.addEventListener("change", () => {
  for (const box of labs) box.checked = all.checked;
});
for (const box of labs) box.addEventListener("change", reflect);
reflect();
