/** Opens the Share dialog at a route, and gives the text of each form in its menu, and the link's note. */
export async function share({ page }, route) {
  await page.click('#share');
  await page.getByRole('button', { name: route, exact: true }).click();
  if (route === 'Short link')
    await page.getByRole('button', { name: 'Upload', exact: true }).click();
  const menu = page.getByRole('combobox', { name: 'Form' });
  await menu.waitFor();
  const forms = { notes: {} };
  // The link is chosen last, and so stays on show.
  for (const label of (await menu.locator('option').allInnerTexts()).reverse()) {
    await menu.selectOption(label);
    forms[label] = await page.getByRole('textbox', { name: label, exact: true }).inputValue();
    forms.note = forms.notes[label] = await page
      .locator('dialog .panel > .note')
      .first()
      .innerText();
  }
  return forms;
}
